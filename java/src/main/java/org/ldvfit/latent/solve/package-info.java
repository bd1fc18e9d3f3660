/**
 * Finds the estimate, and measures how far simulation has moved it. Start with {@link
 * org.ldvfit.latent.solve.Estimator}. Nothing here knows which outcome or error structure it fits.
 * Equation numbers are those of Hajivassiliou and McFadden (1990), whose Appendix 3 defines J, the
 * information, and Q, the variance that simulation adds to the score.
 */
package org.ldvfit.latent.solve;

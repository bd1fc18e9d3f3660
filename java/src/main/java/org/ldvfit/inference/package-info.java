/**
 * Variances, intervals and tests, written once for every {@link org.ldvfit.model.LikelihoodModel}.
 * Start with {@link org.ldvfit.inference.Variance} for the coefficients, and {@link
 * org.ldvfit.inference.DeltaMethod} for functions of them. J and Q are the matrices of Appendix 3
 * of Hajivassiliou and McFadden (1990).
 */
package org.ldvfit.inference;

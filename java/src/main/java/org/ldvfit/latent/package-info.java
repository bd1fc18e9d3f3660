/**
 * mss(): models in which a latent vector is seen only through linear inequalities. Equation numbers
 * are those of Hajivassiliou and McFadden (1990).
 *
 * <p>A model is an outcome, which says what inequalities were seen, and a kernel: normal errors
 * with some covariance, or those of a logit. Start with {@link org.ldvfit.latent.LatentRegression},
 * which fits one, and {@link org.ldvfit.latent.LatentPrediction}, which rebuilds it from its
 * coefficients.
 */
package org.ldvfit.latent;

/**
 * Coefficients that differ between units, whatever the model's errors. Start with {@link
 * org.ldvfit.latent.random.RandomCoefficients}, which says which they are. {@code CoefficientRoot}
 * is their covariance as the optimiser sees it, {@code Tastes} their fitted distribution, and
 * {@code RatioDistribution} that of willingness to pay.
 *
 * <p>It follows no paper.
 */
package org.ldvfit.latent.random;

/**
 * Logit models: multinomial, ranked, binary and ordered, with or without random coefficients. Start
 * with {@link org.ldvfit.latent.logit.LogitModel}.
 *
 * <p>The <i>kernel</i> is the probability of a unit's outcomes given its coefficients, which has a
 * closed form. {@code PosteriorSampler} averages it over the coefficients, with draws that follow
 * the unit's own posterior. The derivative of that average is a weighted mean of the draws' scores,
 * as in (A2.11) of Hajivassiliou and McFadden (1990). {@code FittedLogit} predicts.
 */
package org.ldvfit.latent.logit;

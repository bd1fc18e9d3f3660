/**
 * Probabilities of, and draws from, a multivariate normal distribution within bounds.
 *
 * <p>Start at {@link org.ldvfit.normal.Region}: a box, with the covariance written so that each
 * coordinate depends only on those before it. {@code DenseRegion} takes any covariance, and {@code
 * ChainRegion} a shared effect with autoregressive noise, at a cost linear in the size. Then:
 *
 * <ul>
 *   <li>{@code Ghk} simulates the probability, and {@code Minimax} finds a {@code Tilt} that evens
 *       out its weights, through {@code ChainPropagation} on a long chain. {@code Quadrature} needs
 *       no simulation, but only takes a chain.
 *   <li>{@code Gibbs} and {@code AcceptReject} draw from within the box, and {@code DensityScore}
 *       turns their draws into derivatives.
 *   <li>{@code RegionProbability} and {@code RegionSamplers} are the entries for bounds on linear
 *       combinations, which R offers as mvn_prob() and mvn_draw(). The {@code Folded} classes serve
 *       them where the bounds do not make a box.
 *   <li>{@code Normal}, {@code Truncated} and {@code TruncatedBatch} are the univariate functions.
 * </ul>
 *
 * <p>A <i>score</i> is a derivative of the log-probability. An <i>innovation</i> is the standard
 * normal part of a coordinate that the earlier ones do not predict. Draws are made in blocks, so
 * that the inner loops run over draws, and a <i>lane</i> is one draw's place in its block.
 *
 * <p>Equation, proposition and footnote numbers are those of Hajivassiliou and McFadden (1990), on
 * the method of simulated scores.
 */
package org.ldvfit.normal;

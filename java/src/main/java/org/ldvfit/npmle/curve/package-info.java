/**
 * What follows from masses on classes: the distribution function, quantiles, each row's
 * probability, and the means of a valuation study. Start at {@link org.ldvfit.npmle.curve.Curve}.
 * The data do not say where in a class its mass lies, so most results are a pair of bounds. Nothing
 * here iterates, so it serves a saved fit and a bootstrap replicate alike.
 *
 * <p>The notation is that of Day (2005).
 */
package org.ldvfit.npmle.curve;

/**
 * Proportional hazards or odds with a baseline of any shape. Start with {@link
 * org.ldvfit.duration.semiparametric.SemiparametricRegression}.
 *
 * <p>As for npmle(), only the equivalence classes of a stratum can carry mass. The baseline is held
 * as a <em>level</em> at each <em>node</em>, the gap between two classes: the log of the cumulative
 * hazard there, or of the odds of failure. Levels rise with time, and a class has mass if the nodes
 * on its two sides differ. The log-likelihood is concave in the levels and coefficients together.
 */
package org.ldvfit.duration.semiparametric;

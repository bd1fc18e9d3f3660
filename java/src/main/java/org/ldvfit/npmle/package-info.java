/**
 * The nonparametric maximum likelihood estimate of a distribution whose values are seen only
 * through intervals. Start at {@link org.ldvfit.npmle.Npmle}, which offers everything that R asks
 * for.
 *
 * <p>Each sub-package uses only those before it:
 *
 * <ol>
 *   <li>{@code data} turns rows into equivalence classes, the only stretches that can carry mass;
 *   <li>{@code curve} reads probabilities, quantiles and means from masses on those classes;
 *   <li>{@code algorithm} finds the masses that maximise the likelihood;
 *   <li>{@code uncertainty} gives confidence limits and tests.
 * </ol>
 *
 * <p>Equation and section numbers are those of Day (2005), "Distribution-free estimation with
 * interval-censored contingent valuation data: troubles with Turnbull?". As there, N is the sum of
 * the weights, J the number of classes, and F the distribution function at their upper ends.
 */
package org.ldvfit.npmle;

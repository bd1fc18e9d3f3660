/**
 * Maximises the likelihood. Start at {@link org.ldvfit.npmle.algorithm.NpmleSolver}, which repeats
 * the step of an {@code Algorithm} until the Kuhn-Tucker conditions hold.
 *
 * <p>An {@code NpmleProblem} holds a {@code ClassLikelihood}: in the masses, or under delayed entry
 * in the hazards, in which alone it is then concave. The default algorithm is {@code
 * SupportReduction}, whose Newton steps come from {@code QuadraticProgramme} and {@code
 * LaplacianHessian}. The others are those that Day compares, and two closed forms.
 *
 * <p>Equation and section numbers are those of Day (2005), "Distribution-free estimation with
 * interval-censored contingent valuation data: troubles with Turnbull?".
 */
package org.ldvfit.npmle.algorithm;

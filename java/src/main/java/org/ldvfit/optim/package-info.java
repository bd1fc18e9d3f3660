/**
 * Minimises smooth functions of a few parameters, and solves equations near the gradient of one.
 *
 * <p>Start at {@link org.ldvfit.optim.Minimizer}, which takes an {@code Objective} and {@code
 * Settings} and returns a {@code Minimum}. Each iteration moves from x to x - step * A g, where g
 * is the gradient. A {@code Method} names the rule for the matrix A, which is a {@code Direction},
 * and a {@code Search} names the rule for the step, which is a {@code LineSearch}. Any pair can be
 * combined. {@code StructuredSecant} follows bent ridges of a likelihood, {@code Root} solves
 * equations, and {@code Differences} gives numerical derivatives.
 *
 * <p>The methods are the textbook ones, and no comment here cites an equation by number.
 */
package org.ldvfit.optim;

/**
 * Small dense linear algebra and other arithmetic on arrays, which knows nothing of any model.
 *
 * <p>Start at {@link org.ldvfit.linalg.Vectors} for arithmetic, and {@link
 * org.ldvfit.linalg.Symmetric} for inverting a Hessian or a variance. {@code ColumnBasis} works on
 * the columns of a design matrix, and {@code SeparatingDirection} looks for a direction along which
 * a likelihood rises for ever. A small matrix is an array of its rows; a design matrix is one
 * array, column after column. {@code Lanes} and {@code Cholesky} work in place, for inner loops,
 * {@code RadixRanks} and {@code Indices} sort, and {@code DualNumber} carries a derivative.
 *
 * <p>No comment here cites an equation by number.
 */
package org.ldvfit.linalg;

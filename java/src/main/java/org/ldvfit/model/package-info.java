/**
 * What every regression has in common, and all that inference needs to know of one. Start with
 * {@link org.ldvfit.model.LikelihoodModel}.
 *
 * <p>A model has two sets of parameters. The <em>coefficients</em> are those that the user reads,
 * and a {@link org.ldvfit.model.ParameterLayout} names them. The <em>working</em> parameters are
 * the optimiser's: they have no constraints, and are of order one whatever the units of the data.
 * Matrices are inverted in working parameters, and only then carried to the coefficients.
 */
package org.ldvfit.model;

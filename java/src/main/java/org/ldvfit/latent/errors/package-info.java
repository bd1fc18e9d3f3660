/**
 * The covariance of the latent errors. Each {@link org.ldvfit.latent.errors.ErrorStructure} is one
 * file, and {@link org.ldvfit.latent.errors.ErrorStructures} lists them by name. A structure turns
 * a unit's inequalities into a box under a normal distribution, through its {@link
 * org.ldvfit.latent.errors.UnitErrors}. Equation numbers are those of Hajivassiliou and McFadden
 * (1990).
 */
package org.ldvfit.latent.errors;

/**
 * The model in which each unit's likelihood is the probability of a box under a normal
 * distribution, and the regressors move the box. Start with {@link org.ldvfit.latent.box.BoxModel}.
 * Equation numbers are those of Hajivassiliou and McFadden (1990).
 */
package org.ldvfit.latent.box;

/**
 * What is seen of the latent variable. Each {@link org.ldvfit.latent.outcome.Outcome} is one file,
 * and {@link org.ldvfit.latent.outcome.Outcomes} lists them by name. Start with {@link
 * org.ldvfit.latent.outcome.Binary}, the shortest. Equation numbers are those of Hajivassiliou and
 * McFadden (1990).
 */
package org.ldvfit.latent.outcome;

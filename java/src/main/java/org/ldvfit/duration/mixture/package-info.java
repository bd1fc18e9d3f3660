/**
 * Families that wrap another: a share at zero or at infinity, or a random factor in the hazard.
 * Start with {@link org.ldvfit.duration.mixture.Mixture}.
 */
package org.ldvfit.duration.mixture;

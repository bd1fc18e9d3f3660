/**
 * Systems of equations with correlated normal errors, each with its own outcome, regressors and
 * rows. Selection, switching and endogenous regressors need no code of their own: a unit's
 * likelihood is that of whichever outcomes it shows, and where no outcome depends on itself the
 * Jacobian is one. Start with {@link org.ldvfit.latent.system.SystemModel} for fitting, and {@link
 * org.ldvfit.latent.system.SystemPrediction} for what a fit implies.
 */
package org.ldvfit.latent.system;

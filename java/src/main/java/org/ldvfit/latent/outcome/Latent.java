package org.ldvfit.latent.outcome;

import org.ldvfit.latent.errors.FittedErrors;
import org.ldvfit.latent.errors.Placement;

/**
 * The latent variable of a fitted model.
 *
 * @param index each observation's mean; NaN if a regressor is missing
 * @param thresholds empty unless the outcome is ordered
 */
public record Latent(double[] index, double[] thresholds, FittedErrors errors) {
  public Placement placement() {
    return errors.placement();
  }

  public Latent withIndex(double[] newIndex) {
    return new Latent(newIndex, thresholds, errors);
  }
}

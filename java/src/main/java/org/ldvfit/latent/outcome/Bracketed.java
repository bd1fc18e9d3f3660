package org.ldvfit.latent.outcome;

import org.ldvfit.latent.errors.Placement;
import org.ldvfit.model.Inputs;

/**
 * An interval that holds the latent variable. The model does not say how the ends were chosen, so
 * predictions and draws are of the latent variable itself.
 */
final class Bracketed extends ScalarOutcome {
  private final double[] upper;

  Bracketed(Inputs input) {
    super(input.doubles("lower"));
    upper = input.doubles("upper");
  }

  @Override
  public boolean hasOwnScale() {
    return true;
  }

  @Override
  Interval bounds(int row) {
    return new Interval(values[row], upper[row]);
  }

  @Override
  double[] moments(int row, LatentValue latent, double[] thresholds) {
    return new double[] {latent.mean()};
  }

  @Override
  double[] fromMoments(Target target, double[] moments) {
    return moments;
  }

  @Override
  double observe(int row, double draw, double[] thresholds) {
    return draw;
  }

  @Override
  public double observedClass(int row, Placement placement) {
    return Double.NaN;
  }
}

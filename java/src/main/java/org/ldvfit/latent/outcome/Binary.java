package org.ldvfit.latent.outcome;

import org.ldvfit.latent.errors.Placement;
import org.ldvfit.model.Inputs;

/** A yes, coded 1, when the latent variable is positive. */
final class Binary extends ScalarOutcome {
  Binary(Inputs input) {
    super(input.doubles("value"));
  }

  @Override
  Interval bounds(int row) {
    return values[row] == 1 ? Interval.above(0) : Interval.below(0);
  }

  @Override
  double[] moments(int row, LatentValue latent, double[] thresholds) {
    return new double[] {latent.above(0)};
  }

  @Override
  double[] fromMoments(Target target, double[] moments) {
    return target == Target.CLASS ? new double[] {moments[0] > 0.5 ? 1 : 0} : moments;
  }

  @Override
  double observe(int row, double draw, double[] thresholds) {
    return draw > 0 ? 1 : 0;
  }

  @Override
  public double observedClass(int row, Placement placement) {
    return values[row];
  }

  @Override
  public double equalShares(Placement placement, double[] rowWeights) {
    return -Math.log(2) * knownWeight(rowWeights);
  }
}

package org.ldvfit.latent.outcome;

import java.util.ArrayList;
import java.util.List;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Parameter;

/** The category, counted from zero, between whose thresholds the latent variable lies. */
final class Ordered extends ScalarOutcome {
  private final String[] categories;

  Ordered(Inputs input) {
    super(input.doubles("value"));
    categories = input.strings("categories");
  }

  @Override
  public List<Parameter> thresholds() {
    List<Parameter> thresholds = new ArrayList<>();
    for (int k = 1; k < categories.length; k++) {
      String name = categories[k - 1] + "|" + categories[k];
      thresholds.add(new Parameter(name, Parameter.Block.THRESHOLDS, Parameter.Range.REAL));
    }
    return thresholds;
  }

  @Override
  Interval bounds(int row) {
    return new Interval(
        values[row] == 0 ? Double.NEGATIVE_INFINITY : 0,
        values[row] == categories.length - 1 ? Double.POSITIVE_INFINITY : 0);
  }

  @Override
  double[] moments(int row, LatentValue latent, double[] thresholds) {
    double[] shares = new double[categories.length];
    for (int k = 0; k < shares.length; k++) {
      shares[k] =
          latent.between(
              k == 0 ? Double.NEGATIVE_INFINITY : thresholds[k - 1],
              k == thresholds.length ? Double.POSITIVE_INFINITY : thresholds[k]);
    }
    return shares;
  }

  @Override
  double[] fromMoments(Target target, double[] shares) {
    if (target != Target.CLASS) {
      return shares;
    }
    int likeliest = 0;
    for (int k = 1; k < shares.length; k++) {
      likeliest = shares[k] > shares[likeliest] ? k : likeliest;
    }
    return new double[] {likeliest};
  }

  @Override
  double observe(int row, double draw, double[] thresholds) {
    int category = 0;
    while (category < thresholds.length && draw > thresholds[category]) {
      category++;
    }
    return category;
  }

  @Override
  public double observedClass(int row, Placement placement) {
    return values[row];
  }

  @Override
  public double equalShares(Placement placement, double[] rowWeights) {
    return -Math.log(categories.length) * knownWeight(rowWeights);
  }
}

package org.ldvfit.latent.outcome;

import java.util.Arrays;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Responsive;
import org.ldvfit.normal.StandardPoints;
import org.ldvfit.normal.Truncated;
import org.ldvfit.normal.Uniforms;
import org.ldvfit.work.Work;

/**
 * What a fitted model with normal errors says of some observations.
 *
 * @param slopes a coefficient for each column of the design
 */
public record FittedNormal(Outcome outcome, Latent latent, double[] slopes)
    implements FittedKernel {
  @Override
  public double[][] predict(Target target, boolean history, Work work) {
    return history ? outcome.forecast(target, latent, work) : outcome.predict(target, latent, work);
  }

  /** What the known outcomes say of the errors. */
  private Inequalities seen() {
    return outcome
        .inequalities(latent.placement())
        .withThresholds(latent.thresholds())
        .less(latent.index());
  }

  @Override
  public double[] generalizedResiduals() {
    Inequalities seen = seen();
    double[] residuals = new double[latent.placement().rows()];
    Arrays.fill(residuals, Double.NaN);
    for (int k = 0; k < seen.count(); k++) {
      double sd = latent.errors().distribution().sd(latent.placement(), seen.row()[k]);
      double lower = seen.lower()[k];
      double upper = seen.upper()[k];
      residuals[seen.row()[k]] =
          lower == upper ? lower : sd * Truncated.between(lower / sd, upper / sd).mean();
    }
    return residuals;
  }

  public double[][] effectMeans(Work work) {
    return latent.errors().effectMeans(seen(), work);
  }

  /** Each set must be a chooser of its own. All then get the same draws, whatever their order. */
  @Override
  public double[] surplus(int price, Work work) {
    int sets = latent.placement().units();
    int draws = latent.errors().draws();
    double[][] points = new double[normalsNeeded() / sets][draws];
    for (int k = 0; k < points.length; k++) {
      StandardPoints.normals(Uniforms.sobol(latent.errors().seed()), k, 0, draws, points[k]);
    }
    double[] normals = new double[normalsNeeded()];
    double[] surplus = new double[sets];
    for (int i = 0; i < draws; i++) {
      work.check();
      for (int k = 0; k < points.length; k++) {
        Arrays.fill(normals, k * sets, (k + 1) * sets, points[k][i]);
      }
      double[] best = Choice.highest(draw(normals), latent.placement());
      Lanes.addScaled(surplus, -1 / (slopes[price] * draws), best, sets);
    }
    return surplus;
  }

  @Override
  public int normalsNeeded() {
    return latent.errors().distribution().normalsNeeded(latent.placement());
  }

  @Override
  public double[] draw(double[] normals) {
    return Vectors.plus(
        latent.index(), 1, latent.errors().distribution().draw(latent.placement(), normals));
  }

  /** The responses to a change in the regressors that moves the index and nothing else. */
  public Responsive.At responses(Work work) {
    Outcome.Response response = outcome.response(latent, work);
    return new Responsive.At() {
      @Override
      public double[][] expected() {
        return response.expected();
      }

      @Override
      public double[][] change(Regressors from, Regressors to) {
        return outcome.change(latent, from.index(slopes), to.index(slopes), work);
      }

      @Override
      public double[][] derivative(Regressors from, Regressors to, double[] steps) {
        return response.derivative(from.index(slopes), to.index(slopes), steps);
      }
    };
  }
}

package org.ldvfit.latent.outcome;

import java.util.Arrays;
import java.util.List;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Parameter;
import org.ldvfit.work.Work;

/**
 * How a latent variable shows itself. An instance holds the values of some observations, which are
 * NaN where they are not known, and absent if only predictions are wanted.
 */
public interface Outcome {
  /** Whether the values fix the latent scale, which a yes or a choice cannot. */
  default boolean hasOwnScale() {
    return false;
  }

  /** Whether the observations of a unit are alternatives that it compares. */
  default boolean isChoice() {
    return false;
  }

  /** The thresholds between categories, which take the place of the first regressor, a constant. */
  default List<Parameter> thresholds() {
    return List.of();
  }

  /** What the known values say of the latent variable. */
  Inequalities inequalities(Placement placement);

  /** For each observation, one number, or one for each category. */
  double[][] predict(Target target, Latent latent, Work work);

  /** The same for one observation that depends on its own latent value alone. */
  default double[] predict(Target target, int row, LatentValue latent, double[] thresholds) {
    throw new UnsupportedOperationException("this outcome compares observations");
  }

  /** The same for the observations whose value is not known, given the earlier ones that are. */
  default double[][] forecast(Target target, Latent latent, Work work) {
    throw new UnsupportedOperationException("this outcome has no forecasts");
  }

  /** The expected outcome at the latent variable's index, and nearby. */
  default Response response(Latent latent, Work work) {
    return new Response() {
      @Override
      public double[][] expected() {
        return predict(Target.RESPONSE, latent, work);
      }

      @Override
      public double[][] derivative(double[] from, double[] to, double[] steps) {
        double[][] changes = change(latent, from, to, work);
        Arrays.setAll(changes, row -> Vectors.times(1 / steps[row], changes[row]));
        return changes;
      }
    };
  }

  /** The change in the expected outcome from one index to another. */
  default double[][] change(Latent latent, double[] from, double[] to, Work work) {
    return Symmetric.plus(
        predict(Target.RESPONSE, latent.withIndex(to), work),
        -1,
        predict(Target.RESPONSE, latent.withIndex(from), work));
  }

  /** The values that a draw of the latent variable gives. */
  double[] observe(double[] draw, double[] thresholds, Placement placement);

  /** The class that an observation is seen in, to compare with the likeliest; NaN for none. */
  double observedClass(int row, Placement placement);

  /** The log-likelihood if every possible outcome were as likely as any other; NaN if endless. */
  default double equalShares(Placement placement, double[] rowWeights) {
    return Double.NaN;
  }

  /** The maximum with constants alone, under any errors, if it has a closed form; otherwise NaN. */
  default double constantsAlone(Placement placement, double[] rowWeights) {
    return Double.NaN;
  }

  /** The expected outcome near one index. */
  interface Response {
    double[][] expected();

    /** Its derivative in a variable that takes each index from one value to the other in a step. */
    double[][] derivative(double[] from, double[] to, double[] steps);
  }
}

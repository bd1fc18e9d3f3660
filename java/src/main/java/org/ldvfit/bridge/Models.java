package org.ldvfit.bridge;

import org.ldvfit.duration.DurationRegression;
import org.ldvfit.duration.DurationSpecification;
import org.ldvfit.latent.LatentRegression;
import org.ldvfit.latent.LatentSpecification;
import org.ldvfit.model.Estimate;
import org.ldvfit.model.LikelihoodModel;
import org.ldvfit.model.ParameterLayout;
import org.ldvfit.model.Report;
import org.ldvfit.model.Scores;
import org.ldvfit.work.Work;

/** Rebuilds the model that a bundle names. */
final class Models {
  private Models() {}

  static ParameterLayout layout(Bundle input) {
    return isDuration(input)
        ? DurationSpecification.read(input).layout()
        : LatentSpecification.read(input).layout();
  }

  static LikelihoodModel withData(Bundle input, Work work) {
    return isDuration(input)
        ? DurationRegression.read(input, work)
        : LatentRegression.read(input, work);
  }

  private static boolean isDuration(Bundle input) {
    String name = input.string("model");
    return switch (name) {
      case "duration" -> true;
      case "latent" -> false;
      default -> throw new IllegalArgumentException("no model named " + name);
    };
  }

  /** Null without clusters. */
  static int[] clusters(Bundle input) {
    return input.isGiven("cluster") ? input.ints("cluster") : null;
  }

  /**
   * A simulated estimate is stored with its fit, and any other is rebuilt from its coefficients.
   */
  static Estimate estimate(Bundle input, Work work) {
    double[] coefficients = input.doubles("coefficients");
    if (!input.flag("stored")) {
      return Estimate.at(withData(input, work), coefficients, work);
    }
    int size = coefficients.length;
    return new Estimate(
        new Report(coefficients, input.matrix("slopes", size)),
        input.matrix("inverse_information", size),
        input.matrix("simulation_variance", size),
        new Scores(input.doubles("scores"), input.doubles("weights"), input.flag("noisy")));
  }
}

package org.ldvfit.bridge;

import java.util.List;
import org.ldvfit.inference.Profile;
import org.ldvfit.latent.LatentRegression;
import org.ldvfit.latent.LatentSpecification;
import org.ldvfit.latent.solve.SimulatedRegression;
import org.ldvfit.latent.system.SystemRegression;
import org.ldvfit.latent.system.SystemSpecification;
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
    String name = input.string("model");
    return switch (name) {
      case "duration" -> DurationModels.layout(input);
      case "latent" -> LatentSpecification.read(input).layout();
      case "system" -> SystemSpecification.read(input).layout();
      default -> throw new IllegalArgumentException("no model named " + name);
    };
  }

  static LikelihoodModel withData(Bundle input, Work work) {
    return input.string("model").equals("duration")
        ? DurationModels.withData(input, work)
        : simulated(input, work);
  }

  /** One of the models of mss(). */
  static SimulatedRegression simulated(Bundle input, Work work) {
    String name = input.string("model");
    return switch (name) {
      case "latent" -> LatentRegression.read(input, work);
      case "system" -> SystemRegression.read(input, work);
      default -> throw new IllegalArgumentException("no model named " + name);
    };
  }

  /** The profile of a fit, which may have found a second maximum. */
  static Profile profile(Bundle input, Work work) {
    double[] coefficients = input.doubles("coefficients");
    double[] rival = input.optional("rival");
    List<double[]> maxima = rival == null ? List.of(coefficients) : List.of(coefficients, rival);
    return new Profile(withData(input, work), maxima, work);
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

package org.ldvfit.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ldvfit.inference.Confidence;
import org.ldvfit.inference.DeltaMethod;
import org.ldvfit.inference.Replicates;
import org.ldvfit.inference.Spread;
import org.ldvfit.model.Estimand;
import org.ldvfit.work.Work;

/** Evaluates estimands, with the kind of standard errors and intervals that a bundle asks for. */
final class Spreads {
  private Spreads() {}

  /** The results of the estimands, one after another. */
  static Bundle of(List<Estimand> estimands, Bundle input, Work work) {
    Function<Estimand, Spread> method = method(input, work);
    return bundle(estimands.stream().map(method).toList());
  }

  private static Function<Estimand, Spread> method(Bundle input, Work work) {
    double[] coefficients = input.doubles("coefficients");
    String name = input.string("spread");
    if (name.equals("none")) {
      return estimand -> Spread.none(estimand.quantities(coefficients));
    }
    Confidence confidence = Confidence.read(input);
    return switch (name) {
      case "delta" -> {
        var delta = new DeltaMethod(coefficients, input.matrix("variance", coefficients.length));
        yield estimand -> delta.of(estimand, confidence, work);
      }
      case "replicates" -> {
        var replicates = new Replicates(input.matrix("replicates", coefficients.length));
        yield estimand -> replicates.of(estimand, coefficients, confidence.level(), work);
      }
      default -> throw new IllegalArgumentException("no spread named " + name);
    };
  }

  static Bundle bundle(List<Spread> spreads) {
    return new Bundle()
        .put("estimate", join(spreads, Spread::estimate))
        .put("error", join(spreads, Spread::error))
        .put("low", join(spreads, Spread::low))
        .put("high", join(spreads, Spread::high));
  }

  private static double[] join(List<Spread> spreads, Function<Spread, double[]> part) {
    return spreads.size() == 1
        ? part.apply(spreads.get(0))
        : spreads.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
  }
}

package org.ldvfit.latent.errors;

import java.util.List;
import org.ldvfit.latent.random.CoefficientRoot;
import org.ldvfit.latent.random.RandomCoefficients;
import org.ldvfit.model.Inputs;

/** The error structures, by name. */
public final class ErrorStructures {
  private ErrorStructures() {}

  /** An outcome with a scale of its own, unlike a probit's, leaves the errors' scale free. */
  public static ErrorStructure read(Inputs input, boolean freeScale) {
    return named(input.string("errors"), input, freeScale);
  }

  private static ErrorStructure named(String name, Inputs input, boolean freeScale) {
    return switch (name) {
      case "iid" -> PanelCovariance.read(input, freeScale, false, false);
      case "re" -> PanelCovariance.read(input, freeScale, true, false);
      case "ar1" -> PanelCovariance.read(input, freeScale, false, true);
      case "re+ar1" -> PanelCovariance.read(input, freeScale, true, true);
      case "unstructured" ->
          new UnstructuredCovariance(List.of(input.strings("levels")), freeScale);
      case "iid utilities" -> new ChoiceCovariance(List.of(input.strings("levels")), false);
      case "unstructured utilities" -> new ChoiceCovariance(List.of(input.strings("levels")), true);
      case "factor" -> FactorCovariance.read(input, false, freeScale);
      case "factor utilities" -> FactorCovariance.read(input, true, false);
      case "mixed" ->
          new MixedErrors(
              named(input.string("base_errors"), input, freeScale),
              CoefficientRoot.unscaled(RandomCoefficients.read(input)),
              freeScale);
      default -> throw new IllegalArgumentException("no error structure named " + name);
    };
  }
}

package org.ldvfit.latent.errors;

import java.util.List;
import org.ldvfit.model.Inputs;

/** The error structures, by name. */
public final class ErrorStructures {
  private ErrorStructures() {}

  /** An outcome with a scale of its own, unlike a probit's, leaves the errors' scale free. */
  public static ErrorStructure read(Inputs input, boolean freeScale) {
    String name = input.string("errors");
    return switch (name) {
      case "iid" -> PanelCovariance.read(input, freeScale, false, false);
      case "re" -> PanelCovariance.read(input, freeScale, true, false);
      case "ar1" -> PanelCovariance.read(input, freeScale, false, true);
      case "re+ar1" -> PanelCovariance.read(input, freeScale, true, true);
      case "unstructured" ->
          new UnstructuredCovariance(List.of(input.strings("levels")), freeScale);
      case "iid utilities" -> new ChoiceCovariance(List.of(input.strings("levels")), false);
      case "unstructured utilities" -> new ChoiceCovariance(List.of(input.strings("levels")), true);
      default -> throw new IllegalArgumentException("no error structure named " + name);
    };
  }
}

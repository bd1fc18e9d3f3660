package org.ldvfit.bridge;

import org.ldvfit.duration.DurationModel;
import org.ldvfit.duration.DurationRegression;
import org.ldvfit.duration.DurationSpecification;
import org.ldvfit.duration.FamilyRegression;
import org.ldvfit.duration.FamilySpecification;
import org.ldvfit.duration.semiparametric.SemiparametricRegression;
import org.ldvfit.model.ParameterLayout;
import org.ldvfit.work.Work;

/** Rebuilds a model of durreg(), by the kind of likelihood that a bundle names. */
final class DurationModels {
  private DurationModels() {}

  static ParameterLayout layout(Bundle input) {
    return switch (input.string("engine")) {
      case "location-scale" -> DurationSpecification.read(input).layout();
      case "family" -> FamilySpecification.read(input).layout();
      default -> SemiparametricRegression.layout(input);
    };
  }

  static DurationModel withData(Bundle input, Work work) {
    return switch (input.string("engine")) {
      case "location-scale" -> DurationRegression.read(input, work);
      case "family" -> FamilyRegression.read(input, work);
      default -> SemiparametricRegression.read(input, work);
    };
  }
}

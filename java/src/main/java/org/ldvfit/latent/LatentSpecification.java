package org.ldvfit.latent;

import java.util.ArrayList;
import java.util.List;
import org.ldvfit.latent.errors.ErrorDistribution;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.latent.errors.ErrorStructures;
import org.ldvfit.latent.outcome.Outcome;
import org.ldvfit.latent.outcome.Outcomes;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Parameter;
import org.ldvfit.model.ParameterLayout;

/**
 * What a latent regression is.
 *
 * @param columns the names of the design's columns
 */
public record LatentSpecification(Outcome outcome, ErrorStructure errors, List<String> columns) {
  public static LatentSpecification read(Inputs input) {
    Outcome outcome = Outcomes.read(input);
    return new LatentSpecification(
        outcome,
        ErrorStructures.read(input, outcome.hasOwnScale()),
        List.of(input.strings("columns")));
  }

  /** How many leading columns have no coefficient: thresholds take the place of a constant. */
  public int hiddenColumns() {
    return outcome.thresholds().isEmpty() ? 0 : 1;
  }

  public ParameterLayout layout() {
    List<Parameter> others = new ArrayList<>(outcome.thresholds());
    others.addAll(errors.parameters());
    return ParameterLayout.of(columns.subList(hiddenColumns(), columns.size()), others);
  }

  /** A coefficient for each column of the design. */
  public double[] slopes(double[] coefficients) {
    double[] slopes = new double[columns.size()];
    System.arraycopy(coefficients, 0, slopes, hiddenColumns(), slopes.length - hiddenColumns());
    return slopes;
  }

  public ErrorDistribution distribution(double[] coefficients) {
    return errors.distribution(layout().part(Parameter.Block.ERRORS, coefficients));
  }
}

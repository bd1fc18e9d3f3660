package org.ldvfit.latent;

import java.util.ArrayList;
import java.util.List;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.latent.errors.ErrorStructures;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.logit.Logit;
import org.ldvfit.latent.outcome.Outcome;
import org.ldvfit.latent.outcome.Outcomes;
import org.ldvfit.latent.random.RatioDistribution;
import org.ldvfit.latent.random.Tastes;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Parameter;
import org.ldvfit.model.ParameterLayout;
import org.ldvfit.model.Regressors;

/**
 * What a latent regression is.
 *
 * @param columns the names of the design's columns
 */
public record LatentSpecification(Outcome outcome, Kernel kernel, List<String> columns) {
  /** A model with normal errors. */
  public LatentSpecification(Outcome outcome, ErrorStructure errors, List<String> columns) {
    this(outcome, new NormalKernel(errors), columns);
  }

  public static LatentSpecification read(Inputs input) {
    Outcome outcome = Outcomes.read(input);
    Kernel kernel =
        input.string("errors").equals("logit")
            ? new LogisticKernel(Logit.read(input))
            : new NormalKernel(ErrorStructures.read(input, outcome.hasOwnScale()));
    return new LatentSpecification(outcome, kernel, List.of(input.strings("columns")));
  }

  /** How many leading columns have no coefficient: thresholds take the place of a constant. */
  public int hiddenColumns() {
    return outcome.thresholds().isEmpty() ? 0 : 1;
  }

  public ParameterLayout layout() {
    List<String> names = new ArrayList<>(columns);
    if (kernel.price() >= 0) {
      names.set(kernel.price(), "scale");
    }
    List<Parameter> others = new ArrayList<>(outcome.thresholds());
    others.addAll(kernel.parameters());
    return ParameterLayout.of(names.subList(hiddenColumns(), names.size()), others);
  }

  Placement placement(Inputs input) {
    Placement placement = Placement.read(input);
    return outcome.isChoice() ? placement.withChoosers(input) : placement;
  }

  Observations observations(Placement placement, Regressors regressors) {
    double[][] loadings = kernel.random().loadings(regressors.x(), placement.rows());
    return new Observations(outcome, placement.withLoadings(loadings), regressors);
  }

  /** A coefficient for each column of the design. */
  public double[] slopes(double[] coefficients) {
    double[] slopes = new double[columns.size()];
    System.arraycopy(coefficients, 0, slopes, hiddenColumns(), slopes.length - hiddenColumns());
    return slopes;
  }

  /** The distribution of those across units. */
  public Tastes tastes(double[] coefficients) {
    return new Tastes(
        kernel.random(), slopes(coefficients), kernel.random().covariance(coefficients));
  }

  /** Only a model with normal errors has a structure for them. */
  public ErrorStructure errors() {
    return ((NormalKernel) kernel).errors();
  }

  Kernel.Values values(double[] coefficients) {
    ParameterLayout layout = layout();
    return new Kernel.Values(
        coefficients,
        tastes(coefficients),
        layout.part(Parameter.Block.THRESHOLDS, coefficients),
        layout.part(Parameter.Block.ERRORS, coefficients));
  }

  /** That of normal errors, where every regressor that has a random slope is zero. */
  public double[][] errorCovariance(double[] coefficients, Placement placement) {
    Regressors zeros =
        new Regressors(placement.rows(), new double[placement.rows() * columns.size()], null);
    return errors()
        .distribution(values(coefficients).errors())
        .matrix(observations(placement, zeros).placement());
  }

  /** The distribution of willingness to pay for a column, given that of the price. */
  public RatioDistribution ratio(double[] coefficients, int column, int price) {
    return new RatioDistribution(
        tastes(coefficients), column, price == kernel.price() ? -1 : price);
  }
}

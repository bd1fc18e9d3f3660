package org.ldvfit.latent;

import java.util.Arrays;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.outcome.FittedKernel;
import org.ldvfit.latent.outcome.FittedNormal;
import org.ldvfit.latent.outcome.Outcome;
import org.ldvfit.latent.outcome.Target;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimand;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Link;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Responsive;
import org.ldvfit.work.Work;

/** What a latent regression says of some observations, rebuilt from its coefficients. */
public record LatentPrediction(
    LatentSpecification specification,
    Regressors regressors,
    Placement placement,
    int draws,
    long seed)
    implements Responsive {

  public static LatentPrediction read(Inputs input) {
    LatentSpecification specification = LatentSpecification.read(input);
    return new LatentPrediction(
        specification,
        Regressors.read(input),
        specification.placement(input),
        input.integer("draws"),
        input.integer("seed"));
  }

  Outcome outcome() {
    return specification.outcome();
  }

  private FittedKernel fitted(double[] coefficients) {
    return fitted(coefficients, regressors, false);
  }

  private FittedKernel fitted(double[] coefficients, Regressors rows, boolean smooth) {
    return specification
        .kernel()
        .fitted(
            specification.observations(placement, rows),
            specification.values(coefficients),
            new Kernel.Simulation(draws, seed, smooth));
  }

  /**
   * A prediction for each observation and category, column after column.
   *
   * @param history whether to forecast the unknown outcomes from the known ones before them
   */
  public Estimand of(Target target, boolean history, Work work) {
    Estimand smooth =
        coefficients ->
            byColumn(fitted(coefficients, regressors, true).predict(target, history, work));
    Estimand estimand =
        new Estimand() {
          @Override
          public double[] values(double[] coefficients) {
            return byColumn(fitted(coefficients).predict(target, history, work));
          }

          @Override
          public Tangent tangent(double[] coefficients) {
            Tangent tangent = smooth.tangent(coefficients);
            return history ? new Tangent(values(coefficients), tangent.slopesAlong()) : tangent;
          }
        };
    boolean probability =
        target == Target.PROBABILITY || (target == Target.RESPONSE && !outcome().hasOwnScale());
    return probability ? Estimand.within(Link.Standard.PROBIT, estimand) : estimand;
  }

  private static double[] byColumn(double[][] rows) {
    double[] values = new double[rows.length * rows[0].length];
    Arrays.setAll(values, cell -> rows[cell % rows.length][cell / rows.length]);
    return values;
  }

  /**
   * Every outcome responds in its mean, and one that has a single value in the other targets too.
   */
  public Responsive responsive(Target target, Work work) {
    if (target == Target.RESPONSE) {
      return this;
    }
    return Responsive.byRow(
        regressors,
        rows ->
            new LatentPrediction(specification, rows, placement, draws, seed)
                .of(target, false, work));
  }

  /** The mean of each error given its own observation's outcome; NaN where that is missing. */
  public double[] generalizedResiduals(double[] coefficients) {
    return fitted(coefficients).generalizedResiduals();
  }

  /** For each independent unit, the means of its random coefficients given its outcomes. */
  public double[][] coefficientMeans(double[] coefficients, Work work) {
    return specification
        .kernel()
        .coefficientMeans(
            specification.observations(placement, regressors),
            specification.values(coefficients),
            new Kernel.Simulation(draws, seed, false),
            work);
  }

  /** The weighted sum of the choice sets' consumer surplus, in units of a price. */
  public Estimand surplus(int price, double[] weights, Work work) {
    return coefficients ->
        new double[] {Vectors.dot(weights, fitted(coefficients).surplus(price, work))};
  }

  public int normalsNeeded(double[] coefficients) {
    return fitted(coefficients).normalsNeeded();
  }

  /** New outcomes, a set after another, from as many sets of standard normal numbers. */
  public double[] simulate(double[] coefficients, double[] normals, Work work) {
    FittedKernel fitted = fitted(coefficients);
    double[] thresholds = specification.values(coefficients).thresholds();
    int needed = fitted.normalsNeeded();
    int rows = placement.rows();
    double[] outcomes = new double[normals.length / needed * rows];
    work.forEach(
        normals.length / needed,
        set -> {
          double[] latent =
              fitted.draw(Arrays.copyOfRange(normals, set * needed, (set + 1) * needed));
          System.arraycopy(
              outcome().observe(latent, thresholds, placement), 0, outcomes, set * rows, rows);
        });
    return outcomes;
  }

  @Override
  public At at(double[] coefficients, Work work) {
    if (specification.kernel().random().count() == 0
        && fitted(coefficients) instanceof FittedNormal normal) {
      return normal.responses(work);
    }
    return new Repredicted(
        regressors,
        outcome().isChoice() ? placement.unit() : null,
        rows -> fitted(coefficients, rows, false).predict(Target.RESPONSE, false, work));
  }
}

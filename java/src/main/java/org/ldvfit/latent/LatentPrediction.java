package org.ldvfit.latent;

import java.util.Arrays;
import org.ldvfit.latent.errors.FittedErrors;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.outcome.Latent;
import org.ldvfit.latent.outcome.Outcome;
import org.ldvfit.latent.outcome.Target;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimand;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Link;
import org.ldvfit.model.Parameter;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Responsive;
import org.ldvfit.normal.Truncated;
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
    return new LatentPrediction(
        LatentSpecification.read(input),
        Regressors.read(input),
        Placement.read(input),
        input.integer("draws"),
        input.integer("seed"));
  }

  Outcome outcome() {
    return specification.outcome();
  }

  private Latent latent(double[] coefficients) {
    return latent(coefficients, false);
  }

  private Latent latent(double[] coefficients, boolean smooth) {
    FittedErrors errors =
        new FittedErrors(
            specification.errors(),
            specification.distribution(coefficients),
            placement,
            draws,
            seed,
            smooth);
    return new Latent(
        regressors.index(specification.slopes(coefficients)),
        specification.layout().part(Parameter.Block.THRESHOLDS, coefficients),
        errors);
  }

  /**
   * A prediction for each observation and category, column after column.
   *
   * @param history whether to forecast the unknown outcomes from the known ones before them
   */
  public Estimand of(Target target, boolean history, Work work) {
    Estimand smooth = coefficients -> predict(target, history, latent(coefficients, true), work);
    Estimand estimand =
        new Estimand() {
          @Override
          public double[] values(double[] coefficients) {
            return predict(target, history, latent(coefficients), work);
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

  private double[] predict(Target target, boolean history, Latent latent, Work work) {
    double[][] rows =
        history
            ? outcome().forecast(target, latent, work)
            : outcome().predict(target, latent, work);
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
    Latent latent = latent(coefficients);
    Inequalities seen =
        outcome().inequalities(placement).withThresholds(latent.thresholds()).less(latent.index());
    double[] residuals = new double[placement.rows()];
    Arrays.fill(residuals, Double.NaN);
    for (int k = 0; k < seen.count(); k++) {
      double sd = latent.errors().distribution().sd(placement, seen.row()[k]);
      double lower = seen.lower()[k];
      double upper = seen.upper()[k];
      residuals[seen.row()[k]] =
          lower == upper ? lower : sd * Truncated.between(lower / sd, upper / sd).mean();
    }
    return residuals;
  }

  public int normalsNeeded(double[] coefficients) {
    return specification.distribution(coefficients).normalsNeeded(placement);
  }

  /** New outcomes, a set after another, from as many sets of standard normal numbers. */
  public double[] simulate(double[] coefficients, double[] normals, Work work) {
    Latent latent = latent(coefficients);
    int needed = normalsNeeded(coefficients);
    int rows = placement.rows();
    double[] outcomes = new double[normals.length / needed * rows];
    work.forEach(
        normals.length / needed,
        set -> {
          double[] own = Arrays.copyOfRange(normals, set * needed, (set + 1) * needed);
          double[] errors = latent.errors().distribution().draw(placement, own);
          double[] seen = outcome().observe(Vectors.plus(latent.index(), 1, errors), latent);
          System.arraycopy(seen, 0, outcomes, set * rows, rows);
        });
    return outcomes;
  }

  @Override
  public At at(double[] coefficients, Work work) {
    Latent latent = latent(coefficients);
    Outcome.Response response = outcome().response(latent, work);
    double[] slopes = specification.slopes(coefficients);
    return new At() {
      @Override
      public double[][] expected() {
        return response.expected();
      }

      @Override
      public double[][] change(Regressors from, Regressors to) {
        return outcome().change(latent, from.index(slopes), to.index(slopes), work);
      }

      @Override
      public double[][] derivative(Regressors from, Regressors to, double[] steps) {
        return response.derivative(from.index(slopes), to.index(slopes), steps);
      }
    };
  }
}

package org.ldvfit.latent.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.outcome.RowOutcome;
import org.ldvfit.latent.outcome.Target;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimand;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Link;
import org.ldvfit.model.Parameter;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Responsive;
import org.ldvfit.normal.LastCoordinate;
import org.ldvfit.work.Work;

/**
 * What a fitted system says of one equation in some rows, perhaps given the outcomes of others in
 * the same row. Random effects are averaged over.
 *
 * <p>Regressors hold the designs of the {@code involved} equations side by side, and their offsets
 * one after another.
 *
 * @param involved the equations to predict, and then those whose outcomes are given
 * @param predicted how many are to be predicted: one, or the two regimes of a switching regression,
 *     between which a change then leads
 */
public record SystemPrediction(
    SystemSpecification specification,
    Regressors regressors,
    int[] involved,
    int predicted,
    Target target,
    int draws,
    long seed)
    implements Responsive {
  private static final int CHUNK = 256;

  public static SystemPrediction read(Inputs input) {
    return new SystemPrediction(
        SystemSpecification.read(input),
        Regressors.read(input),
        input.ints("involved"),
        input.integer("predicted"),
        Target.named(input.string("target")),
        input.integer("draws"),
        input.integer("seed"));
  }

  /** A prediction for each row and category, column after column. */
  public Estimand estimand(Work work) {
    Estimand values =
        coefficients -> {
          double[][] rows = predict(0, regressors, coefficients, work);
          return IntStream.range(0, rows[0].length)
              .boxed()
              .flatMapToDouble(j -> Arrays.stream(rows).mapToDouble(row -> row[j]))
              .toArray();
        };
    boolean probability =
        target == Target.PROBABILITY
            || (target == Target.RESPONSE && !specification.outcome(involved[0]).hasOwnScale());
    return probability ? Estimand.within(Link.Standard.PROBIT, values) : values;
  }

  @Override
  public At at(double[] coefficients, Work work) {
    return new At() {
      @Override
      public double[][] expected() {
        return predict(0, regressors, coefficients, work);
      }

      @Override
      public double[][] change(Regressors from, Regressors to) {
        return Symmetric.plus(
            predict(predicted - 1, to, coefficients, work),
            -1,
            predict(0, from, coefficients, work));
      }

      @Override
      public double[][] derivative(Regressors from, Regressors to, double[] steps) {
        double[][] changes = change(from, to);
        Arrays.setAll(changes, row -> Vectors.times(1 / steps[row], changes[row]));
        return changes;
      }
    };
  }

  /** The linear predictor of one of the involved equations. */
  private double[] index(int which, Regressors at, double[] coefficients) {
    int first = 0;
    for (int k = 0; k < which; k++) {
      first += specification.columns(involved[k]);
    }
    int equation = involved[which];
    int rows = at.rows();
    double[] x =
        Arrays.copyOfRange(at.x(), first * rows, (first + specification.columns(equation)) * rows);
    double[] offsets =
        at.offsets() == null
            ? null
            : Arrays.copyOfRange(at.offsets(), which * rows, (which + 1) * rows);
    double[] own = specification.own(equation, coefficients);
    return new Regressors(rows, x, offsets)
        .index(specification.equations().get(equation).slopes(own));
  }

  private double[] thresholds(int equation, double[] coefficients) {
    return specification
        .equations()
        .get(equation)
        .layout()
        .part(Parameter.Block.THRESHOLDS, specification.own(equation, coefficients));
  }

  private double[][] predict(int which, Regressors at, double[] coefficients, Work work) {
    int equation = involved[which];
    RowOutcome outcome = new RowOutcome(specification.outcome(equation));
    double[] index = index(which, at, coefficients);
    double[] thresholds = thresholds(equation, coefficients);
    List<GivenOutcomes.Known> known = new ArrayList<>();
    for (int k = predicted; k < involved.length; k++) {
      Inequalities seen =
          specification
              .outcome(involved[k])
              .inequalities(new Placement(new int[at.rows()], null, null))
              .withThresholds(thresholds(involved[k], coefficients))
              .less(index(k, at, coefficients));
      known.add(GivenOutcomes.Known.of(involved[k], seen, at.rows()));
    }
    double[][] covariance = specification.covariance(coefficients);
    double[][] predictions = new double[at.rows()][];
    work.forEach(
        (at.rows() + CHUNK - 1) / CHUNK,
        () -> new GivenOutcomes(covariance, known, equation, draws, seed, work),
        (given, chunk) ->
            IntStream.range(chunk * CHUNK, Math.min(at.rows(), (chunk + 1) * CHUNK))
                .forEach(
                    row -> {
                      LastCoordinate.Moments moments =
                          (mean, sd) ->
                              outcome.moments(target, row, index[row] + mean, sd, thresholds);
                      predictions[row] =
                          outcome.finish(
                              target, given.expected(row, moments, outcome.isLinear(target)));
                    }));
    return predictions;
  }

  /** The first involved equation's outcomes, if its errors are these. */
  public double[] observe(double[] coefficients, double[] errors) {
    RowOutcome outcome = new RowOutcome(specification.outcome(involved[0]));
    double[] thresholds = thresholds(involved[0], coefficients);
    double[] values = index(0, regressors, coefficients);
    Arrays.setAll(values, row -> outcome.observe(row, values[row] + errors[row], thresholds));
    return values;
  }
}

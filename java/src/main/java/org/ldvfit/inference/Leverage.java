package org.ldvfit.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimate;
import org.ldvfit.model.LikelihoodModel;
import org.ldvfit.model.Parameter;
import org.ldvfit.model.ParameterLayout;
import org.ldvfit.model.Report;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * What the variance HC3 adds to the plain sandwich. In the parameters of the regressors, let J be
 * the information, H a unit's part of it, and s its score. Leaving the unit out moves them by about
 * (J - H)⁻¹ s, as a score of (I - H J⁻¹)⁻¹ s would move the whole fit. In a linear model or a logit
 * that is the score over one less the hat value. As in those, the errors' scores stay as they are.
 */
public final class Leverage {
  /** Each unit's information is held in single precision, in 200 MB at most. */
  private static final long MOST_NUMBERS = 50_000_000;

  /** The step of the differences, in standard errors: long enough to outrun simulation noise. */
  private static final double STEP = 0.02;

  /** A pivot below this means that one unit alone identifies some direction. */
  private static final double ALONE = 1e-4;

  /** The working parameters that move no parameter of the errors. */
  private final int[] free;

  /** Each unit's H, row after row, with each parameter in units of its standard error. */
  private final float[][] information;

  private final double[] errors;
  private final double[][] inverseTotal;

  private Leverage(LikelihoodModel model, double[] point, Estimate estimate, Work work) {
    free = regressorParameters(model.layout(), estimate.report());
    int size = free.length;
    double[] weights = model.weights();
    errors = new double[size];
    Arrays.setAll(errors, j -> Math.sqrt(estimate.inverseInformation()[free[j]][free[j]]));
    information = new float[weights.length][size * size];
    double[][] total = new double[size][size];
    for (int j = 0; j < size; j++) {
      double step = STEP * Math.min(errors[j], 1);
      double[] moved = point.clone();
      moved[free[j]] += step;
      double[] above = model.scores(moved, work);
      moved[free[j]] -= 2 * step;
      double[] below = model.scores(moved, work);
      for (int i = 0; i < size; i++) {
        for (int unit = 0; unit < weights.length; unit++) {
          int cell = unit + free[i] * weights.length;
          double entry = (below[cell] - above[cell]) / (2 * step) * errors[i] * errors[j];
          information[unit][i * size + j] = (float) entry;
          total[i][j] += weights[unit] > 0 ? weights[unit] * entry : 0;
        }
      }
    }
    inverseTotal = Symmetric.inverse(total);
  }

  /** The addition, for the coefficients. */
  public static double[][] excess(
      LikelihoodModel model, double[] coefficients, Sampling sampling, Work work) {
    double[] weights = model.weights();
    int size = coefficients.length;
    if ((long) weights.length * size * size > MOST_NUMBERS) {
      throw new Refusal(
          "HC3 takes at most 50 million for the units times the square of the coefficients. In so"
              + " large a sample, use HC1.");
    }
    Estimate estimate = Estimate.at(model, coefficients, work);
    if (!Vectors.isFinite(estimate.inverseInformation())) {
      throw new Refusal("HC3 needs a regular maximum, which this fit lacks. Use HC1.");
    }
    Leverage leverage = new Leverage(model, model.toWorking(coefficients), estimate, work);
    double[][] map = estimate.influenceMap();
    double[] respondents = sampling.respondents(weights);
    double[][] sum = new double[size][size];
    for (int unit = 0; unit < weights.length && leverage.free.length > 0; unit++) {
      work.check();
      if (weights[unit] > 0) {
        double share = weights[unit] / respondents[unit];
        double[] score = estimate.scores().of(unit);
        double[] raised = leverage.raised(score, unit, share);
        Variance.addOuterProduct(sum, share * weights[unit], Vectors.times(map, raised));
        Variance.addOuterProduct(sum, -share * weights[unit], Vectors.times(map, score));
      }
    }
    return sum;
  }

  private static int[] regressorParameters(ParameterLayout layout, Report report) {
    List<Parameter> parameters = layout.parameters();
    IntPredicate ofErrors = k -> parameters.get(k).block() == Parameter.Block.ERRORS;
    return IntStream.range(0, parameters.size())
        .filter(
            j ->
                IntStream.range(0, parameters.size())
                    .noneMatch(k -> ofErrors.test(k) && report.slopes()[j][k] != 0))
        .toArray();
  }

  /** The score of one respondent, who has this share of the unit's information. */
  private double[] raised(double[] score, int unit, double share) {
    int size = free.length;
    double[][] system = Symmetric.diagonal(size, 1);
    double[] scaled = new double[size];
    for (int i = 0; i < size; i++) {
      scaled[i] = score[free[i]] * errors[i];
      for (int k = 0; k < size; k++) {
        for (int j = 0; j < size; j++) {
          system[i][j] -= share * information[unit][i * size + k] * inverseTotal[k][j];
        }
      }
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(system, false), ALONE).getSolver();
    if (!solver.isNonSingular()) {
      throw new Refusal("One unit alone identifies a coefficient, so HC3 is infinite. Use HC1.");
    }
    double[] solution = solver.solve(new ArrayRealVector(scaled, false)).toArray();
    double[] raised = score.clone();
    for (int i = 0; i < size; i++) {
      raised[free[i]] = solution[i] / errors[i];
    }
    return raised;
  }
}

package org.ldvfit.latent.logit;

import java.util.Arrays;
import org.ldvfit.latent.box.LatentSample;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.random.CoefficientRoot;
import org.ldvfit.latent.random.RandomCoefficients;
import org.ldvfit.latent.random.Shape;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.work.Work;

/**
 * The data of a logit fit, standardised.
 *
 * @param linear the columns that enter the index linearly. In WTP space its bounds hold the price,
 *     and its scale is the money that one unit of utility is roughly worth
 * @param loadings for each entry, what the random coefficients multiply; zero for a scale
 * @param meanMap from the linear coefficients to the means of the random ones among them
 */
record LogitSample(
    Logit logit,
    LatentSample linear,
    int[] stages,
    int mostStages,
    CoefficientRoot root,
    double[][] loadings,
    double[][] meanMap) {

  /** For a model with every coefficient fixed, from a sample of all its columns. */
  static LogitSample fixed(LatentSample full, int[] stages) {
    double[][] none = new double[stages.length][];
    Arrays.fill(none, new double[0]);
    return new LogitSample(
        Logit.FIXED,
        full,
        stages,
        Arrays.stream(stages).max().orElse(1),
        CoefficientRoot.unscaled(RandomCoefficients.NONE),
        none,
        new double[0][]);
  }

  /**
   * This fixed sample, for another model.
   *
   * @param money the new scale of the linear columns
   */
  LogitSample serving(Logit model, double money, Work work) {
    int count = stages.length;
    RandomCoefficients random = model.random();
    double[][] values = new double[count][random.count()];
    for (int k = 0; k < random.count(); k++) {
      double[] column =
          random.columns()[k] == RandomCoefficients.INTERCEPT
              ? null
              : linear.column(random.columns()[k]);
      for (int row = 0; row < count; row++) {
        values[row][k] = column == null ? 1 : column[row];
      }
    }
    int[] nonlinear = model.nonlinearColumns();
    boolean mixable = Arrays.stream(nonlinear).allMatch(column -> random.at(column) < 0);
    CoefficientRoot standard = CoefficientRoot.suiting(random, values, mixable);
    for (int row = 0; row < count; row++) {
      values[row] = standard.standardise(values[row]);
      if (model.inWtpSpace() && model.scale() < random.count()) {
        values[row][model.scale()] = 0;
      }
    }
    LatentSample rest =
        nonlinear.length == 0 ? linear : without(nonlinear, model.price(), money, work);
    return new LogitSample(
        model, rest, stages, mostStages, standard, values, meanMap(model, values, rest));
  }

  private LatentSample without(int[] nonlinear, int price, double money, Work work) {
    LatentBounds rows = linear.rows();
    if (price >= 0) {
      double[] prices = linear.column(price);
      rows =
          new LatentBounds(
                  rows.start(),
                  Vectors.plus(rows.lower(), 1, prices),
                  Vectors.plus(rows.upper(), 1, prices),
                  null,
                  rows.coordinates())
              .dividedBy(money);
    }
    return linear.without(nonlinear, rows, money, work);
  }

  /** The regression of the linear columns on the loadings, so that a site can follow the means. */
  private static double[][] meanMap(Logit model, double[][] loadings, LatentSample linear) {
    int size = model.random().count();
    boolean[] apart = new boolean[size];
    double[][] moments = new double[size][size];
    double[][] products = new double[size][linear.columns()];
    for (int k = 0; k < size; k++) {
      apart[k] = model.shape(k) != Shape.NORMAL || k == model.scale();
      moments[k][k] = apart[k] ? 1 : 0;
    }
    for (int row = 0; row < loadings.length; row++) {
      for (int k = 0; k < size; k++) {
        for (int i = 0; !apart[k] && i < size; i++) {
          moments[k][i] += apart[i] ? 0 : loadings[row][k] * loadings[row][i];
        }
        for (int j = 0; !apart[k] && j < linear.columns(); j++) {
          products[k][j] += loadings[row][k] * linear.x()[row + j * loadings.length];
        }
      }
    }
    double[][] inverse = Symmetric.inverse(moments);
    double[][] map = new double[size][linear.columns()];
    for (int k = 0; k < size; k++) {
      Lanes.addRows(inverse[k], products, size, linear.columns(), map[k]);
    }
    return map;
  }

  LogitSample reweighted(double[] weights) {
    return new LogitSample(
        logit, linear.reweighted(weights), stages, mostStages, root, loadings, meanMap);
  }
}

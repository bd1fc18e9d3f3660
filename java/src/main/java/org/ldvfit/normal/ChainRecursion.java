package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.work.Work;

/**
 * The forward and backward passes over a chain's grids, for several effects at once.
 *
 * <p>Step t has the density of r = u[t] - lag u[t-1] - loading effect. Moving the effect by d
 * multiplies it by exp((loading d r - (loading d)^2 / 2) / noise), which has a factor in u[t] and
 * one in u[t-1] but none in both. So one transition matrix, that of the middle effect, serves all,
 * and each effect only reweighs the nodes.
 */
final class ChainRecursion {
  /** The most effects in one pass, which bounds its memory. */
  static final int MOST_EFFECTS = 20;

  private static final double[] ORIGIN = {0};
  private static final double[] ONE = {1};

  /** For each effect of the last pass: its log-probability, and the moments of every coordinate. */
  final double[] logProbability = new double[MOST_EFFECTS];

  final double[][] mean;
  final double[][] square;
  final double[][] timesLast;

  private final ChainRegion chain;
  private final ChainGrids grids;
  private final Work work;

  /** For each step, a row for each of its nodes, over the nodes before. */
  private final double[][][] transitions;

  /** For each step and effect: the weights of the nodes, and their shares given the past. */
  private final double[][][] weights;

  private final double[][][] forward;
  private final double[][] backward = new double[MOST_EFFECTS][ChainGrids.MOST_NODES];
  private final double[] withValue = new double[ChainGrids.MOST_NODES];
  private final double[] mass = new double[ChainGrids.MOST_NODES];
  private final double[] moment = new double[ChainGrids.MOST_NODES];
  private double[][] transposed = new double[0][];

  ChainRecursion(ChainRegion chain, ChainGrids grids, Work work) {
    this.chain = chain;
    this.grids = grids;
    this.work = work;
    int capacity = chain.capacity();
    transitions = new double[capacity][0][];
    weights = new double[capacity][0][];
    forward = new double[capacity][0][];
    mean = new double[MOST_EFFECTS][capacity];
    square = new double[MOST_EFFECTS][capacity];
    timesLast = new double[MOST_EFFECTS][capacity];
  }

  /** The matrix itself if it has room, or else a larger one. */
  private static double[][] withRoom(double[][] matrix, int rows, int columns) {
    int width = matrix.length == 0 ? 0 : matrix[0].length;
    return matrix.length >= rows && width >= columns
        ? matrix
        : new double[Math.max(rows, matrix.length)][Math.max(columns, width)];
  }

  /** Integrates for {@code count} effects from {@code first} on, once the grids are placed. */
  void run(double[] effect, int first, int count) {
    double middle = 0.5 * (effect[first] + effect[first + count - 1]);
    Lanes.clear(logProbability, count);
    for (int t = 0; t < chain.size; t++) {
      work.check();
      double logScale = fillTransition(t, middle);
      weights[t] = withRoom(weights[t], count, grids.counts[t]);
      forward[t] = withRoom(forward[t], count, grids.counts[t]);
      for (int k = 0; k < count; k++) {
        logProbability[k] += logScale + weigh(t, k, middle, effect[first + k]) + stepForward(t, k);
      }
    }
    for (int k = 0; k < count; k++) {
      Arrays.fill(backward[k], 0, grids.counts[chain.size - 1], 1);
    }
    for (int t = chain.size - 1; t >= 0; t--) {
      work.check();
      transpose(t);
      for (int k = 0; k < count; k++) {
        stepBackward(t, k);
      }
    }
  }

  private int countBefore(int t) {
    return t == 0 ? 1 : grids.counts[t - 1];
  }

  /** Returns the log of the factor that was left out, to keep the largest element near one. */
  private double fillTransition(int t, double effect) {
    double[] before = t == 0 ? ORIGIN : grids.points[t - 1];
    int columns = countBefore(t);
    double factor = -0.5 / chain.noise[t];
    double[] centre = mass;
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < columns; i++) {
      centre[i] = chain.lag[t] * before[i] + chain.loading[t] * effect;
      double gap = Math.max(0, Math.max(chain.lower[t] - centre[i], centre[i] - chain.upper[t]));
      largest = Math.max(largest, factor * gap * gap);
    }
    transitions[t] = withRoom(transitions[t], grids.counts[t], columns);
    for (int j = 0; j < grids.counts[t]; j++) {
      double[] row = transitions[t][j];
      double point = grids.points[t][j];
      for (int i = 0; i < columns; i++) {
        double r = point - centre[i];
        row[i] = NormalTables.exp(factor * r * r - largest);
      }
    }
    return largest - Normal.LOG_ROOT_TWO_PI - 0.5 * Math.log(chain.noise[t]);
  }

  /** Gives the nodes of step t its factor in u[t] and the next step's. Returns the log left out. */
  private double weigh(int t, int k, double middle, double effect) {
    double own = chain.loading[t] / chain.noise[t];
    double next =
        t + 1 < chain.size ? chain.lag[t + 1] * chain.loading[t + 1] / chain.noise[t + 1] : 0;
    double rate = (effect - middle) * (own - next);
    double[] points = grids.points[t];
    double[] masses = grids.masses[t];
    double[] out = weights[t][k];
    int count = grids.counts[t];
    double largest = Math.max(rate * points[0], rate * points[Math.max(count - 1, 0)]);
    for (int j = 0; j < count; j++) {
      out[j] = masses[j] * NormalTables.exp(rate * points[j] - largest);
    }
    return largest - 0.5 * (effect - middle) * (effect + middle) * own * chain.loading[t];
  }

  private double stepForward(int t, int k) {
    int count = grids.counts[t];
    double[] here = forward[t][k];
    double[] weight = weights[t][k];
    Lanes.clear(here, count);
    Lanes.addDots(t == 0 ? ONE : forward[t - 1][k], transitions[t], count, countBefore(t), here);
    double sum = 0;
    for (int j = 0; j < count; j++) {
      here[j] *= weight[j];
      sum += here[j];
    }
    Lanes.scale(here, 1 / sum, count);
    return Math.log(sum);
  }

  private void transpose(int t) {
    int rows = countBefore(t);
    transposed = withRoom(transposed, rows, grids.counts[t]);
    for (int j = 0; j < grids.counts[t]; j++) {
      double[] row = transitions[t][j];
      for (int i = 0; i < rows; i++) {
        transposed[i][j] = row[i];
      }
    }
  }

  /** Finds the moments of step t, and replaces its backward weights by those of the step before. */
  private void stepBackward(int t, int k) {
    int count = grids.counts[t];
    double[] later = backward[k];
    double[] points = grids.points[t];
    double[] here = forward[t][k];
    double[] weight = weights[t][k];
    double total = 0;
    double first = 0;
    double second = 0;
    for (int j = 0; j < count; j++) {
      double share = here[j] * later[j];
      total += share;
      first += share * points[j];
      second += share * points[j] * points[j];
      later[j] *= weight[j];
      withValue[j] = later[j] * points[j];
    }
    mean[k][t] = first / total;
    square[k][t] = second / total;
    if (t == 0) {
      return;
    }
    int before = grids.counts[t - 1];
    Lanes.clear(mass, before);
    Lanes.clear(moment, before);
    Lanes.addDots(later, transposed, before, count, mass);
    Lanes.addDots(withValue, transposed, before, count, moment);
    double[] past = forward[t - 1][k];
    double inverse = 1 / Lanes.dot(past, mass, before);
    double product = 0;
    for (int i = 0; i < before; i++) {
      product += past[i] * grids.points[t - 1][i] * moment[i];
      later[i] = mass[i] * inverse;
    }
    timesLast[k][t] = product * inverse;
  }
}

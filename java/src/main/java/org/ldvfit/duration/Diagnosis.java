package org.ldvfit.duration;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ldvfit.linalg.ColumnBasis;
import org.ldvfit.linalg.Handover;
import org.ldvfit.linalg.SeparatingDirection;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Minimizer;
import org.ldvfit.optim.Minimum;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * Why a likelihood has no single finite maximum. A vanishing gradient cannot show that it has one,
 * because the gradient also vanishes on the way to infinity.
 *
 * @param parameters those concerned, counted from zero
 */
public record Diagnosis(Fault fault, int[] parameters) {
  public static final Diagnosis SOUND = new Diagnosis(Fault.NONE, new int[0]);

  /** A variance of the log scale, or of one row's standardised location, that means no data. */
  private static final double ENDLESS_VARIANCE = 1e8;

  /** A slope of the mean log-likelihood that is zero, as far as the optimiser can tell. */
  private static final double LEAST_GAIN = 1e-7;

  /** The kinds of fault. */
  public enum Fault {
    NONE,
    /** Some coefficients improve censored rows for ever, and move no other row. */
    SEPARATION,
    /** One line meets every row's interval, so the scale goes to zero. */
    ZERO_SCALE,
    /** Later inspections find no more spells ended than earlier ones, so the scale has no bound. */
    ENDLESS_SCALE,
    /** The likelihood is level where the iteration ended. */
    FLAT;

    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  static Optional<Diagnosis> separation(WorkingModel model, Work work) {
    Spells spells = model.spells();
    byte[] signs = new byte[spells.size()];
    for (int i = 0; i < signs.length; i++) {
      if (model.weights()[i] == 0) {
        signs[i] = SeparatingDirection.FREE;
      } else if (spells.kind(i) == Spells.RIGHT) {
        signs[i] = SeparatingDirection.UP;
      } else if (spells.kind(i) == Spells.LEFT || spells.startsAtEntry(i)) {
        signs[i] = SeparatingDirection.DOWN;
      }
    }
    return SeparatingDirection.find(model.basis(), signs, work)
        .map(found -> new Diagnosis(Fault.SEPARATION, found.columns()));
  }

  /**
   * Each end enters through z = y / scale - x'b / scale, which is linear in b / scale and 1 /
   * scale. So a scale that goes to zero is separation among the rows (x, -y), one for each finite
   * end, with a last row that makes 1 / scale grow.
   */
  static Optional<Diagnosis> zeroScale(WorkingModel model, Work work) {
    Spells spells = model.spells();
    int[] used = IntStream.range(0, spells.size()).filter(i -> model.weights()[i] > 0).toArray();
    int rows = 1 + used.length;
    for (int i : used) {
      rows += spells.kind(i) == Spells.INTERVAL ? 1 : 0;
    }
    int columns = model.basis().columns();
    double[] matrix = new double[rows * (columns + 1)];
    byte[] signs = new byte[rows];
    int row = 0;
    for (int i : used) {
      byte kind = spells.kind(i);
      for (int end = 0; end < (kind == Spells.INTERVAL ? 2 : 1); end++, row++) {
        for (int j = 0; j < columns; j++) {
          matrix[row + j * rows] = model.design()[i + j * spells.size()];
        }
        matrix[row + columns * rows] = -spells.end(i) - end * spells.width(i);
        signs[row] = endSign(spells, i, end == 1);
      }
    }
    matrix[matrix.length - 1] = 1;
    signs[row] = SeparatingDirection.UP;
    double[] ones = new double[rows];
    Arrays.fill(ones, 1);
    try {
      return SeparatingDirection.find(
              ColumnBasis.orthonormalize(new Handover(matrix), ones, work), signs, work)
          .map(found -> new Diagnosis(Fault.ZERO_SCALE, new int[] {columns}));
    } catch (Refusal dependent) {
      return Optional.empty();
    }
  }

  /**
   * With one-sided rows the likelihood is concave in b / scale and 1 / scale. So the scale is
   * endless just when, at the best fit with 1 / scale = 0, raising 1 / scale does not help.
   */
  static Optional<Diagnosis> endlessScale(WorkingModel model, Work work) {
    double[] weights = model.weights();
    if (!model.hasFreeScale() || !model.spells().isOneSided(weights)) {
      return Optional.empty();
    }
    int columns = model.basis().columns();
    Spells sides = model.spells().sidesOnly();
    DurationLikelihood binary =
        new DurationLikelihood(sides, model.design(), weights, false, 0, work);
    Minimum best = Minimizer.minimize(binary, new double[columns], model.newton(), work);
    double[] scores = sides.slopes(model.locations(best.point()), 0).byLocation();
    double gain = 0;
    for (int i = 0; i < weights.length; i++) {
      gain -= weights[i] > 0 ? weights[i] * scores[i] * model.spells().end(i) : 0;
    }
    return best.converged() && gain < LEAST_GAIN * model.totalWeight()
        ? Optional.of(new Diagnosis(Fault.ENDLESS_SCALE, new int[] {columns}))
        : Optional.empty();
  }

  private static byte endSign(Spells spells, int i, boolean upperEnd) {
    if (spells.kind(i) == Spells.EXACT) {
      return SeparatingDirection.FIXED;
    }
    if (upperEnd || spells.kind(i) == Spells.LEFT) {
      return SeparatingDirection.DOWN;
    }
    return spells.startsAtEntry(i) ? SeparatingDirection.FREE : SeparatingDirection.UP;
  }

  /**
   * Looks in the Hessian for a direction without curvature. This catches what the tests of the data
   * do not, such as the limits that delayed entry allows.
   */
  static Optional<Diagnosis> flatness(WorkingModel model, double[] point, double[][] hessian) {
    int size = point.length;
    int columns = model.basis().columns();
    if (!Vectors.isFinite(hessian)) {
      return flat(IntStream.range(0, size));
    }
    double scale = size > columns ? Math.exp(point[columns]) : 1;
    double[][] block = new double[columns][];
    Arrays.setAll(block, j -> Arrays.copyOf(hessian[j], columns));
    double[][] given = Symmetric.inverse(block);
    int worst =
        IntStream.range(0, columns).reduce((a, b) -> given[b][b] > given[a][a] ? b : a).orElse(-1);
    if (worst >= 0
        && (!Symmetric.isPositiveDefinite(block)
            || given[worst][worst] * model.totalWeight() > ENDLESS_VARIANCE * scale * scale)) {
      return flat(Arrays.stream(model.basis().movedBy(given[worst], 1e-3)));
    }
    boolean level =
        size > columns
            && (!Symmetric.isPositiveDefinite(hessian)
                || Symmetric.inverse(hessian)[columns][columns] * model.weightUnit()
                    > ENDLESS_VARIANCE);
    return level ? flat(IntStream.of(columns)) : Optional.empty();
  }

  private static Optional<Diagnosis> flat(IntStream parameters) {
    return Optional.of(new Diagnosis(Fault.FLAT, parameters.toArray()));
  }
}

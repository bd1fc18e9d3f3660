package org.ldvfit.duration.semiparametric;

import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.ldvfit.duration.Quantity;
import org.ldvfit.model.Inputs;
import org.ldvfit.npmle.curve.Curve;
import org.ldvfit.npmle.curve.Welfare;
import org.ldvfit.npmle.data.ClosedEnds;

/**
 * The classes that have mass, stratum after stratum, and the level after each at an index of zero.
 * Within a class the data do not say where the mass lies, so predictions are pairs of bounds.
 *
 * @param firsts the first class of each stratum, and then the number of all
 * @param leftClosed whether survival to a time includes that time, as a yes to a bid does
 */
public record Baseline(
    int[] firsts,
    double[] lower,
    double[] upper,
    double[] levels,
    Proportion proportion,
    boolean leftClosed) {
  /** Levels this near each other are taken as equal: a fit is no more accurate. */
  static final double TIE = 1e-7;

  static Baseline of(
      Nodes nodes, double[] levels, double shift, Proportion proportion, ClosedEnds closed) {
    int[] firsts = new int[nodes.strata() + 1];
    DoubleStream.Builder lower = DoubleStream.builder();
    DoubleStream.Builder upper = DoubleStream.builder();
    DoubleStream.Builder after = DoubleStream.builder();
    for (int s = 0; s < nodes.strata(); s++) {
      firsts[s + 1] = firsts[s];
      int count = nodes.classes[s] == null ? 0 : nodes.classes[s].count();
      for (int j = 0, node = nodes.firsts[s]; j < count; j++, node++) {
        if (j == 0 || j == count - 1 || levels[node] > levels[node - 1]) {
          lower.add(nodes.classes[s].lower[j]);
          upper.add(nodes.classes[s].upper[j]);
          after.add(j == count - 1 ? Double.POSITIVE_INFINITY : levels[node] - shift);
          firsts[s + 1]++;
        }
      }
    }
    return new Baseline(
        firsts,
        lower.build().toArray(),
        upper.build().toArray(),
        after.build().toArray(),
        proportion,
        closed == ClosedEnds.LEFT);
  }

  public static Baseline read(Inputs input) {
    return new Baseline(
        input.ints("baseline_first"),
        input.doubles("baseline_lower"),
        input.doubles("baseline_upper"),
        input.doubles("baseline_level"),
        Proportion.named(input.string("metric")),
        input.string("closed").equals("left"));
  }

  /** The least or the greatest value of a quantity, for a row with this stratum and index. */
  double bound(Quantity quantity, double at, int stratum, double index, boolean greatest) {
    if (Double.isNaN(index) || stratum < 0 || firsts[stratum] == firsts[stratum + 1]) {
      return Double.NaN;
    }
    return switch (quantity) {
      case CUMHAZ -> hazardTo(at, !leftClosed, stratum, index, greatest);
      case SURVIVAL -> Math.exp(-hazardTo(at, !leftClosed, stratum, index, !greatest));
      case QUANTILE -> {
        double level = Math.log(proportion.multiple(-Math.log1p(-at))) - index;
        int j = firstFailing(stratum, k -> levels[k] < level + (greatest ? TIE : -TIE));
        yield greatest ? upper[j] : lower[j];
      }
      case MEAN ->
          mean(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, stratum, index, greatest);
      case TRUNCATED_MEAN -> mean(0, at, stratum, index, greatest);
      default -> throw new IllegalArgumentException("a baseline of steps has no " + quantity);
    };
  }

  /** The cumulative hazard up to a time, with or without any mass at that very time. */
  double hazardTo(double time, boolean inclusive, int stratum, double index, boolean greatest) {
    int next =
        firstFailing(
            stratum,
            k ->
                lower[k] == upper[k]
                    ? lower[k] < time || (inclusive && lower[k] == time)
                    : greatest ? lower[k] < time : upper[k] <= time);
    return next == firsts[stratum] ? 0 : hazardAfter(next - 1, index);
  }

  /** The probability beyond a time, with each class's mass at its upper end or else its lower. */
  double survivalBeyond(double time, int stratum, double index, boolean late) {
    if (stratum < 0 || firsts[stratum] == firsts[stratum + 1]) {
      return Double.NaN;
    }
    int next = firstFailing(stratum, k -> (late ? upper[k] : lower[k]) <= time);
    return next == firsts[stratum] ? 1 : Math.exp(-hazardAfter(next - 1, index));
  }

  private double hazardAfter(int place, double index) {
    return proportion.cumulativeHazard(Math.exp(levels[place] + index));
  }

  private double mean(double floor, double ceiling, int stratum, double index, boolean greatest) {
    Welfare welfare = new Welfare(floor, ceiling);
    Welfare.Placement end = greatest ? Welfare.Placement.UPPER_END : Welfare.Placement.LOWER_END;
    double sum = 0;
    double before = 1;
    for (int j = firsts[stratum]; j < firsts[stratum + 1]; j++) {
      double after = Math.exp(-hazardAfter(j, index));
      double value = welfare.value(end, lower[j], upper[j]);
      sum += Double.isInfinite(value) ? value : (before - after) * value;
      before = after;
    }
    return sum;
  }

  /** The first of a stratum's classes to fail a test that only its earlier ones pass. */
  private int firstFailing(int stratum, IntPredicate test) {
    int first = firsts[stratum];
    return first + Curve.countLeading(firsts[stratum + 1] - first, j -> test.test(first + j));
  }
}

package org.ldvfit.latent.errors;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ldvfit.model.Inputs;

/**
 * Where each observation lies. Observations may come in any order.
 *
 * @param unit numbered from zero
 * @param position the time, or the outcome or alternative counted from zero; null if a unit's
 *     observations have no order, and NaN for one that is not known
 * @param initial null, or whether the observation opens a dynamic panel and has its own equation
 * @param choosers null unless each unit is one of a chooser's tasks: then the same observations
 *     with choosers as their units, in order of task and alternative
 * @param loadings null, or for each observation what its random coefficients multiply
 */
public record Placement(
    int[] unit, double[] position, boolean[] initial, Placement choosers, double[][] loadings) {
  public Placement(int[] unit, double[] position, boolean[] initial) {
    this(unit, position, initial, null, null);
  }

  public static Placement read(Inputs input) {
    return new Placement(
        input.ints("unit"),
        input.optional("position"),
        input.isGiven("initial") ? input.flags("initial") : null);
  }

  /** Adds the choosers, if their choices are repeated. Tasks are numbered in their order. */
  public Placement withChoosers(Inputs input) {
    int[] chooser = input.ints("chooser");
    int[] task = input.ints("task");
    if (chooser.length == 0) {
      return this;
    }
    double levels = Arrays.stream(position).max().orElseThrow() + 1;
    double[] order = new double[rows()];
    Arrays.setAll(order, row -> task[row] * levels + position[row]);
    return new Placement(unit, position, initial, new Placement(chooser, order, null), loadings);
  }

  public Placement withLoadings(double[][] newLoadings) {
    return new Placement(unit, position, initial, choosers, newLoadings);
  }

  /** The observations in the units that are independent of each other. */
  public Placement byChooser() {
    return choosers == null ? this : choosers;
  }

  public int rows() {
    return unit.length;
  }

  public int units() {
    int last = -1;
    for (int own : unit) {
      last = Math.max(last, own);
    }
    return last + 1;
  }

  public boolean isInitial(int row) {
    return initial != null && initial[row];
  }

  public int level(int row) {
    return (int) position[row];
  }

  /** All the observations, sorted by unit and then by position. */
  public Grouping sorted() {
    return sort(IntStream.range(0, rows()).toArray(), null);
  }

  /**
   * Sorts some entries by the unit of their observation, and then by its position.
   *
   * @param rows the observation of each entry
   * @param withoutPositions orders the entries of a unit that has no positions; may be null
   */
  public Grouping sort(int[] rows, Comparator<Integer> withoutPositions) {
    int[] start = new int[units() + 1];
    for (int row : rows) {
      start[unit[row] + 1]++;
    }
    for (int own = 1; own < start.length; own++) {
      start[own] += start[own - 1];
    }
    int[] next = start.clone();
    int[] order = new int[rows.length];
    for (int entry = 0; entry < rows.length; entry++) {
      order[next[unit[rows[entry]]]++] = entry;
    }
    Comparator<Integer> within =
        position == null
            ? withoutPositions
            : (a, b) -> Double.compare(position[rows[a]], position[rows[b]]);
    for (int own = 0; within != null && own + 1 < start.length; own++) {
      sortRange(order, start[own], start[own + 1], within);
    }
    return new Grouping(start, order);
  }

  private static void sortRange(int[] order, int from, int to, Comparator<Integer> comparator) {
    Integer[] boxed = new Integer[to - from];
    for (int k = 0; k < boxed.length; k++) {
      boxed[k] = order[from + k];
    }
    Arrays.sort(boxed, comparator);
    for (int k = 0; k < boxed.length; k++) {
      order[from + k] = boxed[k];
    }
  }

  /**
   * Entries in order.
   *
   * @param start where each unit's entries begin in the order, followed by their number
   */
  public record Grouping(int[] start, int[] order) {
    public int units() {
      return start.length - 1;
    }

    public int[] of(int unit) {
      return Arrays.copyOfRange(order, start[unit], start[unit + 1]);
    }
  }
}

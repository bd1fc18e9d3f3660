package org.ldvfit.latent.system;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ldvfit.latent.errors.Coordinates;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.solve.Units;
import org.ldvfit.linalg.Indices;
import org.ldvfit.linalg.RadixRanks;
import org.ldvfit.work.Work;

/**
 * What each unit shows. An entry is one equation's outcome in one row of the data.
 *
 * @param entries sorted by unit, with the equation as the level. Their bounds say only whether an
 *     entry is exact: the equations hold the true ones
 * @param place each entry's position among the rows of its equation
 * @param unit the unit of each row of the data
 * @param rank as in {@link Units}
 * @param mostCensored the most entries of one unit that are not exact
 */
record SystemSample(LatentBounds entries, int[] place, int[] unit, int[] rank, int mostCensored) {
  static SystemSample of(
      List<Equation> equations, int[] unit, double[] weights, boolean panel, Work work) {
    double[] fingerprints = new double[unit.length];
    int[] next = new int[unit.length];
    for (int k = 0; k < equations.size(); k++) {
      int[] rows = equations.get(k).rows();
      double[] own = equations.get(k).fingerprints(k);
      for (int i = 0; i < rows.length; i++) {
        fingerprints[rows[i]] += own[i];
        next[rows[i]]++;
      }
    }
    // A unit's rows are exchangeable, and are taken by content so that their order cannot matter.
    int[] order = IntStream.range(0, unit.length).toArray();
    if (panel) {
      Comparator<Integer> byContent = Comparator.comparingDouble(row -> fingerprints[row]);
      order = new Placement(unit, null, null).sort(order, byContent).order();
    }
    int[] start = new int[weights.length + 1];
    double[] keys = new double[weights.length];
    int count = 0;
    for (int row : order) {
      int size = next[row];
      next[row] = count;
      count += size;
      start[unit[row] + 1] = count;
      keys[unit[row]] += fingerprints[row];
    }
    int[] place = new int[count];
    int[] level = new int[count];
    double[] occasion = panel ? new double[count] : null;
    double[] width = new double[count];
    int[] censored = new int[weights.length];
    for (int k = 0; k < equations.size(); k++) {
      int[] rows = equations.get(k).rows();
      LatentBounds bounds = equations.get(k).bounds();
      for (int i = 0; i < rows.length; i++) {
        int entry = next[rows[i]]++;
        place[entry] = i;
        level[entry] = k;
        if (!bounds.isExact(i)) {
          width[entry] = 1;
          censored[unit[rows[i]]] += weights[unit[rows[i]]] > 0 ? 1 : 0;
        }
        if (panel) {
          occasion[entry] = rows[i];
        }
      }
    }
    Coordinates coordinates = new Coordinates(occasion, null, level, null);
    return new SystemSample(
        new LatentBounds(start, new double[count], width, null, coordinates),
        place,
        unit,
        ranks(keys, weights, work),
        Arrays.stream(censored).max().orElse(0));
  }

  /** Units with equal keys are alike, so either may come first. Those without weight come last. */
  private static int[] ranks(double[] keys, double[] weights, Work work) {
    double heaviest = Arrays.stream(weights).max().orElseThrow();
    Arrays.setAll(
        keys, k -> weights[k] > 0 ? keys[k] + weights[k] / heaviest : Double.POSITIVE_INFINITY);
    RadixRanks sorter = new RadixRanks(keys.length, work);
    for (int k = 0; k < keys.length; k++) {
      sorter.add(keys[k], k);
    }
    int[] rank = new int[keys.length];
    int[] next = new int[sorter.assign(rank).length];
    for (int place : rank) {
      next[place]++;
    }
    Indices.countsToStarts(next, 0);
    for (int k = 0; k < rank.length; k++) {
      rank[k] = next[rank[k]]++;
    }
    return rank;
  }
}

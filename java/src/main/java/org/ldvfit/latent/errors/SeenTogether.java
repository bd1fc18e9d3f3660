package org.ldvfit.latent.errors;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which pairs of equations have a correlation that the data identify, and a triangular factor with
 * a free element for just those pairs.
 *
 * <p>The factor takes the equations with the most partners first. Holding its other elements at
 * zero then restricts no identified correlation, provided that the pattern is nested: of two
 * partners, one has all the partners of the other. Selection and switching, in any number of
 * stages, give such patterns.
 */
public final class SeenTogether {
  private final boolean[][] together;
  private final int[] order;
  private final int[] place;

  /** From a symmetric matrix, column after column, whose diagonal is ignored. */
  public SeenTogether(boolean[] cells, int size) {
    together = new boolean[size][size];
    int[] partners = new int[size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        together[i][j] = i == j || cells[i + j * size];
        partners[i] += together[i][j] ? 1 : 0;
      }
    }
    order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingInt(i -> -partners[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    place = new int[size];
    for (int i = 0; i < size; i++) {
      place[order[i]] = i;
    }
  }

  /** Two equations, of which the first comes first among the equations or in the factor. */
  record Pair(int first, int second) {}

  /** The identified pairs of equations, in the order in which they are reported. */
  List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (int j = 0; j < order.length; j++) {
      for (int i = j + 1; i < order.length; i++) {
        if (together[i][j]) {
          pairs.add(new Pair(j, i));
        }
      }
    }
    return pairs;
  }

  /** The columns and rows of the factor's free elements below its diagonal. */
  List<Pair> cells() {
    return pairs().stream()
        .map(pair -> new Pair(place[pair.first], place[pair.second]))
        .map(pair -> new Pair(Math.min(pair.first, pair.second), Math.max(pair.first, pair.second)))
        .toList();
  }

  /** An equation's row in the factor. */
  int place(int equation) {
    return place[equation];
  }

  /**
   * The factor of the correlation matrix that has these values for the {@link #pairs}. A row is NaN
   * if there is no such matrix.
   */
  double[][] factor(double[] correlations) {
    int size = order.length;
    double[][] root = new double[size][size];
    List<Pair> cells = cells();
    for (int k = 0; k < cells.size(); k++) {
      root[cells.get(k).second][cells.get(k).first] = correlations[k];
    }
    for (int i = 0; i < size; i++) {
      double[] row = root[i];
      double left = 1;
      for (int k = 0; k < i; k++) {
        if (together[order[i]][order[k]]) {
          for (int j = 0; j < k; j++) {
            row[k] -= row[j] * root[k][j];
          }
          row[k] = root[k][k] == 0 ? 0 : row[k] / root[k][k];
          left -= row[k] * row[k];
        }
      }
      // A singular matrix may fall short by rounding, or by a step of the delta method.
      row[i] = left > -1e-3 ? Math.sqrt(Math.max(left, 0)) : Double.NaN;
    }
    return root;
  }
}

package org.ldvfit.inference;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldvfit.model.Inputs;

/**
 * Weighted means within groups of rows.
 *
 * @param groups each row's group, numbered from zero
 * @param shares each row's weight over the total of its group. A row without weight may be NaN
 */
public record Averaging(int count, int[] groups, double[] shares) {
  public static Averaging read(Inputs input) {
    return new Averaging(input.integer("groups"), input.ints("group"), input.doubles("share"));
  }

  /** The mean of each column in each group, group after group. */
  double[] of(double[][] rows) {
    int columns = rows[0].length;
    double[] means = new double[count * columns];
    for (int row = 0; row < rows.length; row++) {
      for (int j = 0; shares[row] > 0 && j < columns; j++) {
        means[groups[row] * columns + j] += shares[row] * rows[row][j];
      }
    }
    return means;
  }

  /** The rows of each group that have weight. */
  public List<int[]> members() {
    List<IntStream.Builder> members = Stream.generate(IntStream::builder).limit(count).toList();
    for (int row = 0; row < groups.length; row++) {
      if (shares[row] > 0) {
        members.get(groups[row]).add(row);
      }
    }
    return members.stream().map(rows -> rows.build().toArray()).toList();
  }
}

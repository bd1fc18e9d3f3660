package org.ldvfit.latent.logit;

import java.util.Arrays;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.Placement;

/**
 * A logit model's inequalities in the order that its kernel takes them: unit by unit, set by set,
 * and from the better alternative to the worse. Each alternative is compared with its set's best.
 *
 * @param start where each unit's entries begin, followed by their number
 * @param stages at a set's first entry, how many times a best was picked from those left; else
 *     zero. A yes or a category is a set of its own
 */
public record Comparisons(Inequalities seen, int[] start, int[] stages) {
  /** From inequalities that are sorted already, and compare nothing with a rival. */
  public static Comparisons ofRows(Inequalities sorted, int[] start) {
    int[] stages = new int[sorted.count()];
    Arrays.fill(stages, 1);
    return new Comparisons(sorted, start, stages);
  }

  /** From inequalities that put each alternative below a rival. */
  public static Comparisons ofChoices(Inequalities seen, Placement placement) {
    int[] better = new int[placement.rows()];
    Arrays.fill(better, -1);
    for (int k = 0; k < seen.count(); k++) {
      better[seen.row()[k]] = seen.rival()[k];
    }
    int[] best = new int[placement.units()];
    int[] stagesOfSet = new int[best.length];
    Placement choosers = placement.byChooser();
    double levels = Arrays.stream(placement.position()).max().orElseThrow() + 1;
    double[] order = new double[placement.rows()];
    for (int row = 0; row < order.length; row++) {
      int set = placement.unit()[row];
      int beaten = 0;
      for (best[set] = row; better[best[set]] >= 0; best[set] = better[best[set]]) {
        beaten++;
      }
      stagesOfSet[set] = Math.max(stagesOfSet[set], beaten);
      double level = placement.position()[row];
      order[row] = (choosers.position()[row] - level + beaten) * levels + level;
    }
    Placement.Grouping sorted = new Placement(choosers.unit(), order, null).sort(seen.row(), null);
    int[] rows = Arrays.stream(sorted.order()).map(k -> seen.row()[k]).toArray();
    int[] sets = Arrays.stream(rows).map(row -> placement.unit()[row]).toArray();
    int[] stages = new int[rows.length];
    Arrays.setAll(stages, k -> k == 0 || sets[k] != sets[k - 1] ? stagesOfSet[sets[k]] : 0);
    return new Comparisons(
        Inequalities.below(rows, Arrays.stream(sets).map(set -> best[set]).toArray()),
        sorted.start(),
        stages);
  }
}

package org.ldvfit.duration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ldvfit.duration.family.Family;
import org.ldvfit.duration.family.Jet;
import org.ldvfit.duration.mixture.Frail;

/**
 * Groups of rows that share a frailty, given which they are independent. A group is seen only if
 * each of its spells lasted until its entry, which favours the less frail: so its likelihood is
 * divided by the probability of that.
 */
final class SharedFrailty implements UnitTerms {
  private final Frail model;
  private final Observed seen;
  private final int[][] members;
  private final boolean[] continued;
  private final double[] weights;

  /**
   * The rows of a group must have one weight.
   *
   * @param groups each row's group, numbered from zero without gaps
   * @param continued whether a row is a later period of one history, whose entry selects nobody
   */
  SharedFrailty(Frail model, Observed seen, int[] groups, boolean[] continued) {
    this.model = model;
    this.seen = seen;
    this.continued = continued;
    int[] sizes = new int[Arrays.stream(groups).max().orElseThrow() + 1];
    Arrays.stream(groups).forEach(group -> sizes[group]++);
    members = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
    for (int row = groups.length - 1; row >= 0; row--) {
      members[groups[row]][--sizes[groups[row]]] = row;
    }
    weights = Arrays.stream(members).mapToDouble(rows -> seen.weights()[rows[0]]).toArray();
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double add(int unit, FamilyDesign.Cursor cursor, double factor, double[] sums) {
    Family base = model.conditional();
    Jet[] first = cursor.moveTo(members[unit][0]);
    Jet root = cursor.lift(first[first.length - 1]);
    Jet survived = root.constant(0);
    Jet beforeEntry = survived;
    Jet logHazards = survived;
    List<Jet> logGaps = new ArrayList<>();
    int events = 0;
    for (int row : members[unit]) {
      Jet[] predictors = cursor.moveTo(row);
      double from = seen.survived(row, base);
      double upper = seen.upper()[row];
      Jet logSurvival = Observed.logSurvival(from, base, predictors);
      survived = survived.minus(cursor.lift(logSurvival));
      if (from == upper) {
        events++;
        logHazards = logHazards.plus(cursor.lift(base.logHazard(from, predictors)));
      } else if (upper < Double.POSITIVE_INFINITY) {
        logGaps.add(cursor.lift(logSurvival.minus(base.logSurvival(upper, predictors)).log()));
      }
      double entry = seen.entry(row, base);
      if (Double.isFinite(entry)) {
        Jet logEntry = cursor.lift(base.logSurvival(entry, predictors));
        survived = continued[row] ? survived.plus(logEntry) : survived;
        beforeEntry = continued[row] ? beforeEntry : beforeEntry.minus(logEntry);
      }
    }
    Jet term = logHazards.plus(model.frailty().logMean(events, survived, logGaps, root));
    if (beforeEntry.value() != 0) {
      term = term.minus(model.frailty().logMean(0, beforeEntry, List.of(), root));
    }
    if (sums != null) {
      term.addTo(sums, factor);
    }
    return term.value();
  }
}

package org.ldvfit.npmle.data;

import java.util.Arrays;
import org.ldvfit.work.Work;

/**
 * The data as given: weighted intervals, one group after another.
 *
 * @param entry the value beyond which each row had to lie to be seen; null without truncation
 * @param groupEnds the row at which each group ends and the next starts
 */
public record GroupedRows(
    double[] lower,
    double[] upper,
    double[] entry,
    double[] weight,
    int[] groupEnds,
    ClosedEnds closed) {
  public int groups() {
    return groupEnds.length;
  }

  public int groupStart(int group) {
    return group == 0 ? 0 : groupEnds[group - 1];
  }

  /** One sample for each group. */
  public IntervalSample[] samples(Work work) {
    if (groups() == 1) {
      return new IntervalSample[] {pooled(work)};
    }
    IntervalSample[] samples = new IntervalSample[groups()];
    work.forEach(groups(), g -> samples[g] = sample(g, work));
    return samples;
  }

  /** All the groups as one sample. */
  public IntervalSample pooled(Work work) {
    return IntervalSample.of(lower, upper, entry, weight, closed, work);
  }

  private double[] part(double[] column, int group) {
    return column == null ? null : Arrays.copyOfRange(column, groupStart(group), groupEnds[group]);
  }

  public GroupedRows reweighted(double[] weights) {
    return new GroupedRows(lower, upper, entry, weights, groupEnds, closed);
  }

  /** One group as a sample; null if it has no weight. */
  public IntervalSample sample(int group, Work work) {
    double[] weights = part(weight, group);
    return Arrays.stream(weights).sum() > 0
        ? IntervalSample.of(
            part(lower, group), part(upper, group), part(entry, group), weights, closed, work)
        : null;
  }
}

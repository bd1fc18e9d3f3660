package org.ldvfit.duration.mixture;

import java.util.List;
import org.ldvfit.duration.family.Jet;

/** The distribution of a random factor u in the hazard. */
public interface Frailty {
  /**
   * What a frailty makes of the rows that share it: the log of the mean of u^events exp(-u hazard),
   * times 1 - exp(-u gap) for each row that ended within an interval.
   *
   * @param hazard the cumulative hazard that the rows are known to have survived
   * @param logGaps the logs of the hazards accumulated within those intervals
   * @param root the square root of the variance, of either sign
   */
  Jet logMean(int events, Jet hazard, List<Jet> logGaps, Jet root);
}

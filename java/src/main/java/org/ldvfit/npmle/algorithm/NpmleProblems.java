package org.ldvfit.npmle.algorithm;

import org.ldvfit.npmle.data.ClassRanges;
import org.ldvfit.npmle.data.EquivalenceClasses;
import org.ldvfit.npmle.data.IntervalSample;

/**
 * Chooses the likelihood for a sample: in the masses, or in the hazards if some row entered late.
 */
public final class NpmleProblems {
  private NpmleProblems() {}

  /** The sample must have some weight. A problem is for one thread at a time. */
  public static NpmleProblem of(IntervalSample sample) {
    EquivalenceClasses classes = new EquivalenceClasses(sample);
    int[] from = classes.above(sample.lower);
    int[] to = classes.above(sample.upper);
    if (sample.entry != null) {
      int[] entry = classes.above(sample.entry);
      for (int i = 0; i < entry.length; i++) {
        if (entry[i] > 0 && sample.weight[i] > 0) {
          return new TruncatedProblem(classes, entry, from, to, sample.weight);
        }
      }
    }
    return new CensoredProblem(classes, ClassRanges.of(classes.count(), from, to, sample.weight));
  }
}

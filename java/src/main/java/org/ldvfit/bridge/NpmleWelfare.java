package org.ldvfit.bridge;

import org.ldvfit.npmle.Curve;
import org.ldvfit.npmle.Sample;
import org.ldvfit.npmle.Welfare;
import org.ldvfit.work.Work;

/** The statistics of wtp() for each group's fitted classes, with standard errors if asked. */
final class NpmleWelfare implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Welfare welfare = NpmleInput.welfare(input);
    int[] ends = input.ints("class_ends");
    double[][] estimates = new double[ends.length][];
    for (int g = 0; g < ends.length; g++) {
      int start = g == 0 ? 0 : ends[g - 1];
      double[][] extremes =
          input.has("earliest")
              ? new double[][] {
                NpmleInput.slice(input.doubles("earliest"), start, ends[g]),
                NpmleInput.slice(input.doubles("latest"), start, ends[g])
              }
              : null;
      estimates[g] =
          welfare.statistics(
              new Curve(
                  NpmleInput.slice(input.doubles("class_lower"), start, ends[g]),
                  NpmleInput.slice(input.doubles("class_upper"), start, ends[g]),
                  NpmleInput.slice(input.doubles("mass"), start, ends[g]),
                  extremes));
    }
    Bundle output = new Bundle().putMatrix("estimates", estimates);
    if (input.has("lower")) {
      Sample[] samples = NpmleInput.samples(input, work);
      double[][] errors = new double[ends.length][];
      work.forEach(ends.length, g -> errors[g] = welfare.standardErrors(samples[g], work));
      output.putMatrix("errors", errors);
    }
    return output;
  }
}

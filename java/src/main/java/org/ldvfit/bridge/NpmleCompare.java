package org.ldvfit.bridge;

import org.ldvfit.npmle.Comparison;
import org.ldvfit.npmle.Method;
import org.ldvfit.npmle.Sample;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/**
 * A run of Day's Monte Carlo replicates, on one thread so that the times are fair. A replicate's
 * row holds the iterations, the seconds and 1 if it converged, for each method within each group.
 */
final class NpmleCompare implements Routine {
  private static final int FIGURES = 3;

  @Override
  public Bundle run(Bundle input, Work work) {
    Sample[] samples = NpmleInput.samples(input, work);
    String[] labels = input.strings("methods");
    int first = input.integer("first");
    int count = input.integer("count");
    double[][] rows = new double[count][samples.length * labels.length * FIGURES];
    for (int g = 0; g < samples.length; g++) {
      Comparison comparison =
          new Comparison(
              samples[g],
              input.integer("size"),
              NpmleInput.control(input),
              Streams.derive(input.integer("seed"), g));
      for (String label : labels) {
        comparison.warmUp(Method.labelled(label), work);
      }
      for (int r = 0; r < count; r++) {
        work.report("sample " + (g * count + r) + " of " + samples.length * count);
        for (int m = 0; m < labels.length; m++) {
          Comparison.Trial trial = comparison.trial(Method.labelled(labels[m]), first + r, work);
          int column = (g * labels.length + m) * FIGURES;
          rows[r][column] = trial.iterations();
          rows[r][column + 1] = trial.seconds();
          rows[r][column + 2] = trial.converged() ? 1 : 0;
        }
      }
    }
    return new Bundle().putMatrix("replicates", rows);
  }
}

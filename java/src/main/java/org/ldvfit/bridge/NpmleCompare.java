package org.ldvfit.bridge;

import java.util.Arrays;
import java.util.List;
import org.ldvfit.npmle.Npmle;
import org.ldvfit.npmle.algorithm.MethodComparison;
import org.ldvfit.npmle.algorithm.NpmleMethod;
import org.ldvfit.work.Work;

/**
 * A run of Day's Monte Carlo replicates. A replicate's row holds the iterations, the seconds and 1
 * if it converged, for each method within each group.
 */
final class NpmleCompare implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    List<NpmleMethod> methods =
        Arrays.stream(input.strings("methods")).map(NpmleMethod::labelled).toList();
    MethodComparison.Trial[][] trials =
        Npmle.compare(
            NpmleInput.rows(input),
            methods,
            input.integer("size"),
            NpmleInput.rules(input),
            NpmleInput.run(input),
            work);
    return new Bundle()
        .putMatrix(
            "replicates", Arrays.stream(trials).map(NpmleCompare::row).toArray(double[][]::new));
  }

  private static double[] row(MethodComparison.Trial[] trials) {
    return NpmleOutput.join(
        List.of(trials),
        trial -> new double[] {trial.iterations(), trial.seconds(), trial.converged() ? 1 : 0});
  }
}

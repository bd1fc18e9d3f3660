package org.ldvfit.bridge;

import org.ldvfit.normal.LinearRegions;
import org.ldvfit.normal.RegionProbability;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** mvn_prob(): one region for each row. */
final class MvnProb implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    LinearRegions regions = MvnInput.regions(input);
    int problems = input.integer("problems");
    int dimension = input.integer("dimension");
    int constraints = input.integer("constraints");
    int draws = input.integer("draws");
    boolean scores = input.flag("score");
    double[] lower = input.doubles("lower");
    double[] upper = input.doubles("upper");
    double[] mean = input.doubles("mean");
    long seed = input.integer("seed");
    RegionProbability.Tilting tilting = RegionProbability.Tilting.valueOf(input.string("tilting"));

    double[] logProbability = new double[problems];
    double[] error = new double[problems];
    boolean[] doubtful = new boolean[problems];
    double[] meanScore = new double[scores ? problems * dimension : 0];
    double[] sigmaScore = new double[scores ? problems * dimension * dimension : 0];
    work.forEach(
        problems,
        () -> new RegionProbability(regions, draws, tilting, scores, work),
        (simulator, i) -> {
          RegionProbability.Result result =
              simulator.of(
                  MvnInput.row(lower, constraints, i),
                  MvnInput.row(upper, constraints, i),
                  MvnInput.row(mean, dimension, i),
                  Streams.derive(seed, i));
          logProbability[i] = result.logProbability();
          error[i] = result.relativeError();
          doubtful[i] = result.doubtful();
          for (int j = 0; result.meanScore() != null && j < dimension; j++) {
            meanScore[i + j * problems] = result.meanScore()[j];
            System.arraycopy(
                result.sigmaScore()[j], 0, sigmaScore, (i * dimension + j) * dimension, dimension);
          }
          if (i % 64 == 0) {
            work.report("row " + (i + 1) + " of " + problems);
          }
        });
    return new Bundle()
        .put("log_probability", logProbability)
        .put("relative_error", error)
        .put("doubtful", doubtful)
        .put("mean_score", meanScore)
        .put("sigma_score", sigmaScore);
  }
}

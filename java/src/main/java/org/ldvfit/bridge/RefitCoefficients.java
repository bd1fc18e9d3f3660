package org.ldvfit.bridge;

import org.ldvfit.inference.Bootstrap;
import org.ldvfit.inference.Resampling;
import org.ldvfit.model.LikelihoodModel;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** A run of refits of a regression, to bootstrap samples or under a survey's replicate weights. */
final class RefitCoefficients implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    LikelihoodModel model = Models.withData(input, work);
    long seed = input.integer("replicate_seed");
    // A jackknife magnifies differences between its replicates, so they must share their draws.
    boolean sameDraws = input.flag("same_draws");
    Resampling resampling =
        Resampling.read(
            input,
            model.weights(),
            model.resamplingOrder(),
            replicate -> model.resamplingStream(seed, replicate));
    double[][] replicates =
        new Bootstrap(model, input.doubles("coefficients"), resampling)
            .replicates(
                input.integer("first"),
                input.integer("count"),
                replicate -> sameDraws ? seed : Streams.derive(Streams.derive(seed, replicate), 1),
                work);
    return new Bundle().putMatrix("replicates", replicates);
  }
}

package org.ldvfit.bridge;

import org.ldvfit.normal.RegionSampler;
import org.ldvfit.work.Work;

/** mvn_draw(): draws from one region. */
final class MvnDraw implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    int count = input.integer("n");
    RegionSampler sampler =
        new RegionSampler(
            MvnInput.regions(input),
            new double[][] {input.doubles("lower"), input.doubles("upper")},
            input.doubles("mean"),
            count,
            input.flag("tilt"),
            input.integer("seed"),
            work);
    RegionSampler.Draws draws =
        switch (input.string("method")) {
          case "ghk" -> sampler.ghk();
          case "gibbs" -> sampler.gibbs(input.integer("resamplings"));
          default -> sampler.acceptReject(input.string("proposal").equals("sequential"));
        };
    return new Bundle()
        .putMatrix("values", draws.values(), count, input.integer("dimension"))
        .put("weights", draws.weights())
        .put("acceptance", draws.acceptanceRate());
  }
}

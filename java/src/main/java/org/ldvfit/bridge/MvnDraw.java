package org.ldvfit.bridge;

import org.ldvfit.normal.RegionSampler;
import org.ldvfit.normal.RegionSamplers;
import org.ldvfit.work.Work;

/** mvn_draw(): draws from one region. */
final class MvnDraw implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    int count = input.integer("n");
    RegionSampler.Request request =
        new RegionSampler.Request(
            input.doubles("lower"),
            input.doubles("upper"),
            input.doubles("mean"),
            count,
            input.flag("tilt"),
            input.integer("seed"));
    RegionSampler sampler = RegionSamplers.of(MvnInput.regions(input), request, work);
    RegionSampler.Draws draws =
        switch (input.string("method")) {
          case "ghk" -> sampler.ghk();
          case "gibbs" -> sampler.gibbs(input.integer("resamplings"));
          case "accept-reject" ->
              sampler.acceptReject(input.string("proposal").equals("sequential"));
          default ->
              throw new IllegalArgumentException("no method named " + input.string("method"));
        };
    return new Bundle()
        .putMatrix("values", draws.values(), count, input.integer("dimension"))
        .put("weights", draws.weights())
        .put("doubtful", draws.doubtful())
        .put("acceptance", draws.acceptanceRate());
  }
}

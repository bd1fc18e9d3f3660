package org.ldvfit.normal;

import org.ldvfit.work.Work;

/** Chooses the sampler that suits the shape of a region. */
public final class RegionSamplers {
  private RegionSamplers() {}

  public static RegionSampler of(LinearRegions regions, RegionSampler.Request request, Work work) {
    return regions.isBox()
        ? new BoxSampler(regions, request, work)
        : new FoldedSampler(regions, request, work);
  }
}

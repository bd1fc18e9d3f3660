package org.ldvfit.latent.box;

import org.ldvfit.latent.solve.Simulator;
import org.ldvfit.latent.solve.SimulatorSettings;
import org.ldvfit.normal.AcceptReject;
import org.ldvfit.normal.ChainRegion;
import org.ldvfit.normal.DensityScore;
import org.ldvfit.normal.Ghk;
import org.ldvfit.normal.Gibbs;
import org.ldvfit.normal.Quadrature;
import org.ldvfit.normal.Region;
import org.ldvfit.normal.Tilt;
import org.ldvfit.normal.Uniforms;
import org.ldvfit.work.Work;

/** A simulator bound to one region. It knows nothing of the model behind that region. */
@FunctionalInterface
public interface RegionScorer {
  /**
   * Leaves the scores in the region. Returns its log-probability; or, from the simulators that have
   * none, zero (Gibbs) or the log of the acceptance rate.
   */
  double score(Tilt tilt, long seed);

  static RegionScorer of(SimulatorSettings settings, Region region, boolean lagged, Work work) {
    int draws = settings.draws();
    DensityScore moments = new DensityScore(region);
    return switch (settings.simulator()) {
      case GHK -> {
        Ghk ghk = new Ghk(region, work);
        yield (tilt, seed) -> ghk.logProbability(tilt, Uniforms.sobol(seed), draws, true, null);
      }
      case GHK_MOMENTS -> {
        Ghk ghk = new Ghk(region, work);
        yield (tilt, seed) -> ghk.sample(tilt, Uniforms.sobol(seed), draws, moments);
      }
      case GIBBS -> {
        Gibbs gibbs = new Gibbs(region, work);
        yield (tilt, seed) -> {
          gibbs.sample(tilt, Uniforms.sobol(seed), draws, settings.resamplings(), moments);
          return 0;
        };
      }
      case REJECT_INDEPENDENT, REJECT_SEQUENTIAL -> {
        AcceptReject sampler =
            settings.simulator() == Simulator.REJECT_INDEPENDENT
                ? AcceptReject.independent(region, work)
                : AcceptReject.sequential(region, settings.tilted(), work);
        // Each draw's first try is a Sobol point, and an independent draw replaces it if it fails.
        // So every draw is still exact, while their mean varies less.
        yield (tilt, seed) ->
            Math.log(sampler.sample(Uniforms.sobolThenIndependent(seed, draws), draws, moments));
      }
      case EXACT -> {
        Quadrature quadrature =
            new Quadrature((ChainRegion) region, lagged, settings.level(), work);
        yield (tilt, seed) -> quadrature.logProbability();
      }
    };
  }
}

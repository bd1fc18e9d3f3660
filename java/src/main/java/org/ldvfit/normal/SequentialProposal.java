package org.ldvfit.normal;

import org.ldvfit.work.Work;

/**
 * Method (b), (A2.23) and (A2.24). The bound must hold for the weight of every draw, which the
 * paper's footnote 30 does not ensure. Without a tilt it is the first interval's probability, as
 * the later ones are at most one; with the minimax tilt it is the exact maximum.
 */
final class SequentialProposal implements Proposal {
  private final Region region;
  private final boolean tilted;
  private final Ghk ghk;
  private final Minimax minimax;
  private Minimax.Envelope envelope;

  SequentialProposal(Region region, boolean tilted, Work work) {
    this.region = region;
    this.tilted = tilted;
    ghk = new Ghk(region, work);
    minimax = new Minimax(region);
  }

  @Override
  public void prepare() {
    double sd = region.sd[0];
    envelope =
        tilted
            ? minimax.envelope()
            : new Minimax.Envelope(
                null, Normal.logInterval(region.lower[0] / sd, region.upper[0] / sd));
  }

  @Override
  public void propose(Uniforms uniforms, int first, int count, double[] acceptance) {
    ghk.sweep(envelope.tilt(), uniforms, first, count, Ghk.Keep.DRAWS);
    for (int i = 0; i < count; i++) {
      acceptance[i] = Math.exp(ghk.weights.log(i) - envelope.logBound());
    }
  }
}

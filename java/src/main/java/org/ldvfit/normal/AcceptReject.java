package org.ldvfit.normal;

import java.util.Locale;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** Simulator (3): exact, independent draws from the truncated distribution by Proposition 4. */
public final class AcceptReject {
  /** Below this rate a draw costs more than a whole fit by another simulator. */
  private static final double HOPELESS_RATE = 1e-4;

  /** Enough proposals to judge that rate by their mean acceptance probability. */
  private static final int TRIAL_PROPOSALS = 1 << 14;

  private final Region region;
  private final Proposal proposal;
  private final double[] acceptance;
  private final double[] uniform;
  private final double[] weights;

  AcceptReject(Region region, Proposal proposal) {
    this.region = region;
    this.proposal = proposal;
    acceptance = new double[region.lanes];
    uniform = new double[region.lanes];
    weights = new double[region.lanes];
  }

  /** Method (a): independent truncated normals. */
  public static AcceptReject independent(Region region, Work work) {
    return new AcceptReject(region, new IndependentProposal(region, work));
  }

  /** Method (b): the GHK sampler, tilted or plain. */
  public static AcceptReject sequential(Region region, boolean tilted, Work work) {
    return new AcceptReject(region, new SequentialProposal(region, tilted, work));
  }

  /** Gives the sink the first {@code draws} accepted proposals, and returns the acceptance rate. */
  public double sample(Uniforms uniforms, int draws, Sink sink) {
    proposal.prepare();
    int lanes = region.lanes;
    int accepted = 0;
    int proposed = 0;
    double expected = 0;
    while (accepted < draws) {
      proposal.propose(uniforms, proposed, lanes, acceptance);
      uniforms.fill(region.size, proposed, lanes, uniform);
      int before = accepted;
      for (int i = 0; i < lanes; i++) {
        expected += acceptance[i];
        boolean taken = accepted < draws && uniform[i] <= acceptance[i];
        weights[i] = taken ? 1.0 / draws : 0;
        accepted += taken ? 1 : 0;
      }
      if (accepted > before) {
        sink.accept(lanes, weights, before == 0 ? 0 : 1);
      }
      proposed += lanes;
      boolean tooFew = proposed >= TRIAL_PROPOSALS && !(expected >= HOPELESS_RATE * proposed);
      if (tooFew || proposed > Integer.MAX_VALUE - lanes) {
        throw hopeless(expected / proposed);
      }
    }
    return expected / proposed;
  }

  public static Refusal hopeless(double rate) {
    String accepted =
        rate == 0
            ? "no proposal"
            : String.format(Locale.ROOT, "about one proposal in %.2g", 1 / rate);
    return new Refusal(
        "Acceptance-rejection is hopeless here: "
            + accepted
            + " is accepted. Use method = \"ghk\", or \"gibbs\".");
  }
}

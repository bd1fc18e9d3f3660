package org.ldvfit.latent.outcome;

/** An outcome taken one observation at a time, as an equation of a system needs it. */
public final class RowOutcome {
  private final ScalarOutcome outcome;

  public RowOutcome(Outcome outcome) {
    this.outcome = (ScalarOutcome) outcome;
  }

  /** Whether the moments of a target are the latent mean itself. */
  public boolean isLinear(Target target) {
    return target == Target.LINK || outcome instanceof Bracketed;
  }

  /** Expected values that may be averaged over means, and then given to {@link #finish}. */
  public double[] moments(Target target, int row, double mean, double sd, double[] thresholds) {
    return target == Target.LINK
        ? new double[] {mean}
        : outcome.moments(row, new NormalLatent(mean, sd), thresholds);
  }

  public double[] finish(Target target, double[] moments) {
    return outcome.finish(target, moments);
  }

  public double observe(int row, double draw, double[] thresholds) {
    return Double.isNaN(draw) ? Double.NaN : outcome.observe(row, draw, thresholds);
  }
}

package org.ldvfit.latent.solve;

import java.util.List;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Estimate;

/**
 * A fitted model.
 *
 * @param estimate with the method's own scores
 * @param refinedScores scores with many draws, if the method's own are noisy; otherwise empty
 */
public record LatentFit(
    Estimate estimate,
    double[] refinedScores,
    Height logLikelihood,
    Ending ending,
    Accuracy accuracy) {
  public double[] coefficients() {
    return estimate.report().coefficients();
  }

  /** A log-likelihood, with the error of its simulation or of its grid. */
  public record Height(double value, double error) {}

  /** Why the iteration ended. */
  public enum Verdict {
    CONVERGED,
    ITERATION_CAP,
    STALLED,
    /** The information matrix is not positive definite. */
    FLAT,
    NO_FINITE_MAXIMUM
  }

  /**
   * Where the iteration ended.
   *
   * @param separated the columns whose coefficients have no finite maximum
   * @param rival the coefficients at a second maximum; empty if none was found
   * @param rivalGap how much lower its log-likelihood is
   */
  public record Ending(
      Verdict verdict,
      int iterations,
      List<Boundary> boundaries,
      int[] separated,
      double[] rival,
      double rivalGap) {
    public boolean converged() {
      return verdict == Verdict.CONVERGED;
    }
  }

  /**
   * How near the estimate is to the exact one.
   *
   * @param errors each coefficient's simulation error
   * @param ratio the largest of those, as a share of its standard error
   * @param met whether that, or the grid's error, is within its tolerance
   */
  public record Accuracy(
      SimulatorSettings settings,
      double[] errors,
      double ratio,
      boolean met,
      boolean enoughResamplings,
      double acceptanceRate) {}
}

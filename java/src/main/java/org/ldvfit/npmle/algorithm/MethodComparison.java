package org.ldvfit.npmle.algorithm;

import org.ldvfit.npmle.data.IntervalSample;
import org.ldvfit.npmle.data.Resampler;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Day's Monte Carlo experiment (section 6): every method on the same resamples. */
public final class MethodComparison {
  /** Untimed fits come first, or the first method would pay for compiling the code they share. */
  private static final int WARM_UP_FITS = 2000;

  private static final long WARM_UP_NANOSECONDS = 100_000_000;

  private final Resampler resampler;
  private final int size;
  private final StoppingRules rules;
  private final long seed;

  /** How one method did on one resample. The time leaves out finding the classes. */
  public record Trial(int iterations, double seconds, boolean converged) {}

  public MethodComparison(IntervalSample sample, int size, StoppingRules rules, long seed) {
    resampler = new Resampler(sample);
    this.size = size;
    this.rules = rules;
    this.seed = seed;
  }

  public void warmUp(NpmleMethod method, Work work) {
    long started = System.nanoTime();
    for (int k = 0; k < WARM_UP_FITS && System.nanoTime() - started < WARM_UP_NANOSECONDS; k++) {
      trial(method, k, work);
    }
  }

  public Trial trial(NpmleMethod method, int index, Work work) {
    NpmleProblem problem = NpmleProblems.of(resampler.draw(size, Streams.of(seed, index)));
    long started = System.nanoTime();
    NpmleSolver solver = NpmleSolver.run(problem, method, null, rules, work);
    double seconds = (System.nanoTime() - started) * 1e-9;
    return new Trial(solver.iterations(), seconds, solver.converged());
  }
}

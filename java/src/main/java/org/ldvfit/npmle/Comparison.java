package org.ldvfit.npmle;

import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Day's Monte Carlo experiment (section 6): every method on the same resamples. */
public final class Comparison {
  /** Untimed fits come first, or the first method would pay for compiling the code they share. */
  private static final int WARM_UP_FITS = 2000;

  private static final long WARM_UP_NANOSECONDS = 100_000_000;

  private final Resampler resampler;
  private final int size;
  private final Control control;
  private final long seed;

  /** How one method did on one resample. The time leaves out finding the classes. */
  public record Trial(int iterations, double seconds, boolean converged) {}

  public Comparison(Sample sample, int size, Control control, long seed) {
    resampler = new Resampler(sample);
    this.size = size;
    this.control = control;
    this.seed = seed;
  }

  public void warmUp(Method method, Work work) {
    long started = System.nanoTime();
    for (int k = 0; k < WARM_UP_FITS && System.nanoTime() - started < WARM_UP_NANOSECONDS; k++) {
      trial(method, k, work);
    }
  }

  public Trial trial(Method method, int index, Work work) {
    Problem problem = Problem.of(resampler.draw(size, Streams.of(seed, index)));
    long started = System.nanoTime();
    Solver solver = Solver.run(problem, method, null, control, work);
    double seconds = (System.nanoTime() - started) * 1e-9;
    return new Trial(solver.iterations(), seconds, solver.converged());
  }
}

package org.ldvfit.npmle;

import java.util.function.Function;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Refits resamples of one sample. A replicate depends on the seed and its own index alone. */
public final class Bootstrap {
  private final Resampler resampler;
  private final long size;
  private final Control control;
  private final long seed;

  /** A resample has as many observations as the weights add up to, rounded. */
  public Bootstrap(Sample sample, Control control, long seed) {
    resampler = new Resampler(sample);
    size = Math.max(1, Math.round(resampler.total()));
    this.control = new Control(control.tolerance(), control.iterationCap(), false, false);
    this.seed = seed;
  }

  /** The statistics of one replicate, or null if its fit did not converge. */
  public double[] replicate(int index, Function<Curve, double[]> statistics, Work work) {
    Problem problem = Problem.of(resampler.draw(size, Streams.of(seed, index)));
    Solver solver = Solver.run(problem, Method.AUTO, null, control, work);
    return solver.converged() ? statistics.apply(solver.curve()) : null;
  }
}

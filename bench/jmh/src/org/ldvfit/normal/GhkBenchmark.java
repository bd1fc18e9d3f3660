package org.ldvfit.normal;

import java.util.concurrent.TimeUnit;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.work.Work;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds for one GHK step: one period of one draw. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(GhkBenchmark.PERIODS * GhkBenchmark.DRAWS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class GhkBenchmark {
  static final int PERIODS = 17;
  static final int DRAWS = 512;

  @Param({"chain", "dense"})
  public String structure;

  @Param({"false", "true"})
  public boolean tilted;

  @Param({"false", "true"})
  public boolean scores;

  private Ghk ghk;
  private Tilt tilt;
  private long seed;

  @Setup
  public void build() {
    Region region = structure.equals("chain") ? chain() : dense();
    for (int t = 0; t < PERIODS; t++) {
      region.lower[t] = t % 5 < 3 ? Math.sin(t) : Double.NEGATIVE_INFINITY;
      region.upper[t] = t % 5 < 3 ? Double.POSITIVE_INFINITY : Math.sin(t);
    }
    ghk = new Ghk(region, new Work(1));
    tilt = tilted ? new Minimax(region).tilt() : null;
  }

  private static Region chain() {
    ChainRegion chain = new ChainRegion(PERIODS);
    for (int t = 0; t < PERIODS; t++) {
      chain.lag[t] = t == 0 ? 0 : 0.5;
      chain.loading[t] = 1 - chain.lag[t];
      chain.noise[t] = 1;
    }
    chain.factor(PERIODS, 1);
    return chain;
  }

  private static Region dense() {
    double[][] covariance = new double[PERIODS][PERIODS];
    for (int i = 0; i < PERIODS; i++) {
      for (int j = 0; j < PERIODS; j++) {
        covariance[i][j] = 1 + Math.pow(0.5, Math.abs(i - j));
      }
    }
    Cholesky.factor(covariance, PERIODS);
    DenseRegion dense = new DenseRegion(PERIODS);
    dense.setFactor(covariance, 0, PERIODS);
    return dense;
  }

  @Benchmark
  public double step() {
    return ghk.logProbability(tilt, Uniforms.sobol(seed++), DRAWS, scores, null);
  }
}

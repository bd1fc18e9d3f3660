package org.ldvfit.normal;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Nanoseconds for one value: each table beside the library function that it replaces. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.VALUES)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class KernelBenchmark {
  /** Too many for the processor to learn the library's branches by heart. */
  static final int VALUES = 1 << 16;

  private final double[] uniform = new double[VALUES];
  private final double[] normal = new double[VALUES];
  private final double[] out = new double[VALUES];

  @Setup
  public void draw() {
    Uniforms.independent(1).fill(0, 0, VALUES, uniform);
    NormalTables.quantile(uniform, VALUES, normal, null);
  }

  @Benchmark
  public double[] cdfTable() {
    NormalTables.cdf(normal, VALUES, out, null);
    return out;
  }

  @Benchmark
  public double[] cdfCommons() {
    for (int i = 0; i < VALUES; i++) {
      out[i] = Normal.cdf(normal[i]);
    }
    return out;
  }

  @Benchmark
  public double[] quantileTable() {
    NormalTables.quantile(uniform, VALUES, out, null);
    return out;
  }

  @Benchmark
  public double[] quantileCommons() {
    for (int i = 0; i < VALUES; i++) {
      out[i] = Normal.quantile(uniform[i]);
    }
    return out;
  }

  @Benchmark
  public double[] expTable() {
    for (int i = 0; i < VALUES; i++) {
      out[i] = NormalTables.exp(-normal[i] * normal[i]);
    }
    return out;
  }

  @Benchmark
  public double[] expJdk() {
    for (int i = 0; i < VALUES; i++) {
      out[i] = Math.exp(-normal[i] * normal[i]);
    }
    return out;
  }

  @Benchmark
  public double[] sobol() {
    Uniforms.sobol(1).fill(3, 0, VALUES, out);
    return out;
  }
}

package org.ldvfit.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.normal.Polytope.Slab;
import org.ldvfit.work.Work;

/**
 * A polytope in triangular form, by Gram-Schmidt. Each pivot slab brings in one new innovation, and
 * the other slabs depend on the pivots.
 *
 * @param axes for each innovation, its direction in z
 * @param slabs the pivots in order and then the rest, with their normals in the innovations. Each
 *     normal ends at the last innovation that it involves
 */
record Pivots(double[][] axes, List<Slab> slabs) {
  /** A slab with a smaller standard deviation left by the pivots depends on them. */
  private static final double DEPENDENT = 1e-9;

  /** A pivot with less than this share of the largest one left would magnify rounding errors. */
  private static final double STABLE = 1e-3;

  /** With {@code tightestFirst}, each pivot is the least probable given the means of the others. */
  static Pivots of(Polytope polytope, boolean tightestFirst, Work work) {
    List<Candidate> open = new ArrayList<>(polytope.slabs().stream().map(Candidate::new).toList());
    List<double[]> axes = new ArrayList<>();
    List<Slab> slabs = new ArrayList<>();
    List<Slab> dependent = new ArrayList<>();
    while (!open.isEmpty()) {
      work.check();
      Candidate pivot = choose(open, tightestFirst);
      double[] axis = newAxis(pivot.residual, axes);
      double innovation = Truncated.between(pivot.lower(), pivot.upper()).mean();
      for (Candidate candidate : open) {
        candidate.sweepOut(axis, axes.size(), innovation);
      }
      axes.add(axis);
      open.remove(pivot);
      slabs.add(pivot.finish(axes.size()));
      for (Candidate candidate : open) {
        if (candidate.sd <= DEPENDENT) {
          dependent.add(candidate.finish(axes.size()));
        }
      }
      open.removeIf(candidate -> candidate.sd <= DEPENDENT);
    }
    slabs.addAll(dependent);
    return new Pivots(axes.toArray(double[][]::new), slabs);
  }

  /** A short residual is partly rounding error, which need not be at right angles to the axes. */
  private static double[] newAxis(double[] residual, List<double[]> axes) {
    double[] axis = residual.clone();
    for (double[] earlier : axes) {
      Lanes.addScaled(axis, -Lanes.dot(axis, earlier, axis.length), earlier, axis.length);
    }
    Lanes.scale(axis, 1 / Math.sqrt(Lanes.dot(axis, axis, axis.length)), axis.length);
    return axis;
  }

  private static Candidate choose(List<Candidate> open, boolean tightestFirst) {
    double widest = open.stream().mapToDouble(candidate -> candidate.sd).max().orElseThrow();
    List<Candidate> stable = open.stream().filter(c -> c.sd >= STABLE * widest).toList();
    if (!tightestFirst) {
      return stable.get(0);
    }
    double[] room =
        stable.stream().mapToDouble(c -> Normal.logInterval(c.lower(), c.upper())).toArray();
    return stable.get(
        IntStream.range(0, room.length).reduce(0, (best, i) -> room[i] < room[best] ? i : best));
  }

  /** A slab given the pivots so far. */
  private static final class Candidate {
    private final Slab slab;
    private final double[] residual;
    private final double[] loadings;
    private double sd = 1;
    private double mean;

    Candidate(Slab slab) {
      this.slab = slab;
      residual = slab.normal().clone();
      loadings = new double[residual.length];
    }

    double lower() {
      return (slab.lower() - mean) / sd;
    }

    double upper() {
      return (slab.upper() - mean) / sd;
    }

    void sweepOut(double[] axis, int step, double innovation) {
      loadings[step] = Lanes.dot(residual, axis, axis.length);
      Lanes.addScaled(residual, -loadings[step], axis, axis.length);
      mean += loadings[step] * innovation;
      // No variance is left after as many pivots as dimensions, whatever rounding says.
      sd = step == axis.length - 1 ? 0 : Math.sqrt(Lanes.dot(residual, residual, axis.length));
    }

    Slab finish(int steps) {
      return new Slab(Arrays.copyOf(loadings, steps), slab.lower(), slab.upper());
    }
  }
}

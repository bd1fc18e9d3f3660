package org.ldvfit.normal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.normal.Polytope.Slab;
import org.ldvfit.work.Work;

/**
 * A block of Gibbs chains in a folded region. A round redraws each chain from its exact conditional
 * distribution along two sets of lines: the coordinates, which follow the region's edges, and the
 * independent directions of a normal approximation, which move correlated coordinates together.
 */
final class DirectionalGibbs {
  /** The value of each slab in each lane. The first slabs are the coordinates. */
  final double[][] values;

  private final FoldedRegion region;
  private final Work work;
  private final List<Line> lines = new ArrayList<>();
  private final IntervalBatch batch;
  private final double[] position;

  /**
   * A direction of length one in the innovations, so that the position along it is standard normal.
   *
   * @param position the position as a combination of the coordinates
   * @param rates the change in each slab for a unit step
   */
  private record Line(double[] position, double[] rates) {}

  DirectionalGibbs(FoldedRegion region, NormalApproximation approximation, Work work) {
    this.region = region;
    this.work = work;
    values = new double[region.slabs.size()][region.box.lanes];
    batch = new IntervalBatch(region.box.lanes);
    position = new double[region.box.lanes];
    for (int t = 0; t < region.size; t++) {
      double[] change = new double[region.size];
      change[t] = 1;
      addLine(change);
    }
    for (double[] direction : approximation.directions) {
      double[] change = new double[region.size];
      Arrays.setAll(change, t -> Lanes.dot(region.loadings(t), direction, t + 1));
      addLine(change);
    }
  }

  /** Adds the line along which the coordinates change in these proportions. */
  private void addLine(double[] change) {
    work.check();
    double[] direction = new double[region.size];
    for (int t = 0; t < region.size; t++) {
      direction[t] = (change[t] - Lanes.dot(region.loadings(t), direction, t)) / region.box.sd[t];
    }
    double length = Math.sqrt(Lanes.dot(direction, direction, region.size));
    Lanes.scale(direction, 1 / length, region.size);
    double[] rates = new double[values.length];
    Arrays.setAll(
        rates,
        i -> Lanes.dot(region.combinations[i], change, region.combinations[i].length) / length);
    lines.add(new Line(region.inCoordinates(direction), rates));
  }

  /** Starts a chain at these innovations, which must lie in the region. */
  void start(int lane, double[] innovations) {
    for (int i = 0; i < values.length; i++) {
      double[] normal = region.slabs.get(i).normal();
      values[i][lane] = Lanes.dot(normal, innovations, normal.length);
    }
  }

  /** Runs the rounds with these numbers, and leaves the chains in the lanes of the box. */
  void run(int fromRound, int toRound, Uniforms uniforms, int first, int count) {
    for (int round = fromRound; round < toRound; round++) {
      for (int k = 0; k < lines.size(); k++) {
        work.check();
        uniforms.fill(round * lines.size() + k, first, count, batch.uniform);
        redraw(lines.get(k), count);
      }
    }
    region.box.whiten(values, count);
  }

  private void redraw(Line line, int count) {
    Arrays.fill(position, 0, count, 0);
    for (int t = 0; t < region.size; t++) {
      Lanes.addScaled(position, line.position()[t], values[t], count);
    }
    batch.open(count);
    for (int i = 0; i < values.length; i++) {
      if (line.rates()[i] != 0) {
        Slab slab = region.slabs.get(i);
        batch.restrict(slab.lower(), slab.upper(), values[i], line.rates()[i], count);
      }
    }
    // Staying put is always allowed, even if rounding has left a chain just outside.
    for (int i = 0; i < count; i++) {
      batch.lower[i] = position[i] + Math.min(batch.lower[i], 0);
      batch.upper[i] = position[i] + Math.max(batch.upper[i], 0);
    }
    batch.run(count, null);
    double[] step = batch.draw;
    for (int i = 0; i < count; i++) {
      step[i] = batch.lower[i] < batch.upper[i] ? step[i] - position[i] : 0;
    }
    for (int i = 0; i < values.length; i++) {
      if (line.rates()[i] != 0) {
        Lanes.addScaled(values[i], line.rates()[i], step, count);
      }
    }
  }
}

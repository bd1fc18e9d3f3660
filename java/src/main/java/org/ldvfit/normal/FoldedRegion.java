package org.ldvfit.normal;

import java.util.ArrayList;
import java.util.List;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.normal.Polytope.Slab;
import org.ldvfit.work.Work;

/**
 * A polytope as bounds on one coordinate after another. The coordinates w are the pivot slabs. Any
 * other slab is a combination of them, and is folded into the bounds of the last one it involves,
 * as Genz and Kwong do. It also bounds the earlier ones, by what the later ones could still make up
 * for within their own bounds; without that, most paths in a simplex would come to a dead end.
 */
final class FoldedRegion {
  /** A smaller coefficient, between variables of variance one, is the rounding error of a zero. */
  private static final double ZERO = 1e-12;

  final int size;

  /** The pivots alone, a box around the region. Its lanes hold the current block of draws. */
  final DenseRegion box;

  /** As in {@link Pivots}. */
  final double[][] axes;

  final List<Slab> slabs;

  /** Each slab as a combination of the coordinates. */
  final double[][] combinations;

  /** For each coordinate, the bounds on it. */
  final List<List<Fold>> folds = new ArrayList<>();

  /** Bounds on the sum of a slab's terms up to some coordinate, which has this coefficient. */
  record Fold(int slab, double coefficient, double lower, double upper) {}

  FoldedRegion(Polytope polytope, boolean tightestFirst, Work work) {
    Pivots pivots = Pivots.of(polytope, tightestFirst, work);
    axes = pivots.axes();
    slabs = pivots.slabs();
    size = axes.length;
    box = new DenseRegion(size);
    box.setFactor(slabs.stream().limit(size).map(Slab::normal).toArray(double[][]::new), 0, size);
    for (int t = 0; t < size; t++) {
      box.lower[t] = slabs.get(t).lower();
      box.upper[t] = slabs.get(t).upper();
      folds.add(new ArrayList<>());
    }
    combinations = new double[slabs.size()][];
    for (int i = 0; i < combinations.length; i++) {
      work.check();
      combinations[i] = inCoordinates(slabs.get(i).normal());
      fold(i);
    }
  }

  /** Coordinate t as a combination of the innovations up to t. */
  double[] loadings(int t) {
    return slabs.get(t).normal();
  }

  /** Turns a combination of the innovations into the same function of the coordinates. */
  double[] inCoordinates(double[] ofInnovations) {
    double[] combination = ofInnovations.clone();
    for (int t = combination.length - 1; t >= 0; t--) {
      combination[t] = Math.abs(combination[t]) < ZERO ? 0 : combination[t] / box.sd[t];
      if (combination[t] != 0) {
        Lanes.addScaled(combination, -combination[t], loadings(t), t);
      }
    }
    return combination;
  }

  private void fold(int slab) {
    double lower = slabs.get(slab).lower();
    double upper = slabs.get(slab).upper();
    for (int t = combinations[slab].length - 1; t >= 0; t--) {
      double coefficient = combinations[slab][t];
      if (coefficient != 0) {
        folds.get(t).add(new Fold(slab, coefficient, lower, upper));
        lower -= coefficient * (coefficient > 0 ? box.upper[t] : box.lower[t]);
        upper -= coefficient * (coefficient > 0 ? box.lower[t] : box.upper[t]);
      }
    }
  }

  /** Whether the draw in a lane of the box meets the slabs that are not pivots. */
  boolean contains(int lane) {
    for (int i = size; i < combinations.length; i++) {
      double value = 0;
      for (int t = 0; t < combinations[i].length; t++) {
        value += combinations[i][t] * box.value(t, lane);
      }
      if (value < slabs.get(i).lower() || value > slabs.get(i).upper()) {
        return false;
      }
    }
    return true;
  }
}

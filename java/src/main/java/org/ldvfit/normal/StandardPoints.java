package org.ldvfit.normal;

import java.util.Arrays;

/**
 * Weighted points for an integral over all of space, whose integrand is roughly a standard normal
 * density. The integral is the sum of the weights times the integrand.
 */
public interface StandardPoints {
  int count();

  /** Fills a row of lanes for each dimension, and starts the weights afresh. */
  void fill(int first, int count, double[][] points, Weights weights);

  /** Fills {@code out} with one coordinate of some standard normal draws. */
  static void normals(Uniforms uniforms, int dimension, int first, int count, double[] out) {
    uniforms.fill(dimension, first, count, out);
    NormalTables.quantile(out, count, out, null);
  }

  /**
   * Draws width z + tail z³ for a standard normal z. With a positive tail they outlast any normal
   * density, however wide, so that the integrand times the weight is bounded.
   */
  record Draws(Uniforms uniforms, int count, double width, double tail) implements StandardPoints {
    @Override
    public void fill(int first, int lanes, double[][] points, Weights weights) {
      double[] product = weights.product;
      double[] exponent = weights.exponent;
      Arrays.fill(product, 0, lanes, 1.0 / count);
      Arrays.fill(exponent, 0, lanes, points.length * Normal.LOG_ROOT_TWO_PI);
      for (int k = 0; k < points.length; k++) {
        double[] z = points[k];
        normals(uniforms, k, first, lanes, z);
        for (int i = 0; i < lanes; i++) {
          double square = z[i] * z[i];
          exponent[i] += 0.5 * square;
          product[i] *= width + 3 * tail * square;
          z[i] *= width + tail * square;
        }
      }
    }
  }

  /** The product of the rules that {@link Quadrature} has at a level. */
  final class Grid implements StandardPoints {
    /** How far the finest rules reach: the prior's tail, under a much narrower posterior. */
    private static final double REACH = 60;

    private final GaussRule rule;
    private final int count;

    public Grid(int dimensions, int level) {
      int nodes = Quadrature.nodes(level);
      rule =
          level < Quadrature.FIRST_STRETCHED_LEVEL
              ? GaussRule.hermite(nodes)
              : GaussRule.stretched(nodes, REACH);
      count = (int) Math.pow(nodes, dimensions);
    }

    @Override
    public int count() {
      return count;
    }

    @Override
    public void fill(int first, int lanes, double[][] points, Weights weights) {
      weights.reset(lanes);
      int nodes = rule.nodes().length;
      for (int i = 0; i < lanes; i++) {
        for (int k = 0, rest = first + i; k < points.length; k++, rest /= nodes) {
          points[k][i] = rule.nodes()[rest % nodes];
          weights.product[i] *= rule.weights()[rest % nodes];
        }
      }
    }
  }
}

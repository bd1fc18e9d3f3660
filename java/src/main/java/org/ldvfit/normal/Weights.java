package org.ldvfit.normal;

import java.util.Arrays;
import org.ldvfit.linalg.Lanes;

/**
 * One weight for each lane, held as a product times an exponential. Probabilities multiply into the
 * product, which saves a logarithm at every step, and move to the exponent before they underflow.
 */
public final class Weights {
  /** A tabulated probability exceeds 1e-20, so this many more factors cannot underflow. */
  private static final int STEPS_BETWEEN_RESCUES = 8;

  private static final double RESCUE_BELOW = 1e-100;

  public final double[] product;
  public final double[] exponent;
  private int steps;

  public Weights(int lanes) {
    product = new double[lanes];
    exponent = new double[lanes];
  }

  public void reset(int count) {
    Arrays.fill(product, 0, count, 1);
    Arrays.fill(exponent, 0, count, 0);
    steps = 0;
  }

  void multiply(double[] probability, int count) {
    double[] p = product;
    for (int i = 0; i < count; i++) {
      p[i] *= probability[i];
    }
    if (++steps % STEPS_BETWEEN_RESCUES == 0) {
      for (int i = 0; i < count; i++) {
        if (p[i] < RESCUE_BELOW) {
          exponent[i] += Math.log(p[i]);
          p[i] = 1;
        }
      }
    }
  }

  public double log(int lane) {
    return Math.log(product[lane]) + exponent[lane];
  }

  /** Fills {@code shares} with the weights over their sum, and returns the log of that sum. */
  public double normalise(int count, double[] shares) {
    double largest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      if (exponent[i] > largest) {
        largest = exponent[i];
      }
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      shares[i] = product[i] * NormalTables.exp(exponent[i] - largest);
      sum += shares[i];
    }
    Lanes.scale(shares, 1 / sum, count);
    return Math.log(sum) + largest;
  }
}

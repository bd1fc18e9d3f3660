package org.ldvfit.mss;

/**
 * A simulator and how hard it works.
 *
 * @param level the fineness of the quadrature, from zero
 */
public record Effort(Simulator simulator, boolean tilted, int draws, int resamplings, int level) {
  static Effort exact(int level) {
    return new Effort(Simulator.EXACT, false, 0, 0, level);
  }

  static Effort ghk(boolean tilted, int draws) {
    return new Effort(Simulator.GHK, tilted, draws, 0, 0);
  }

  Effort withDraws(int count) {
    return new Effort(simulator, tilted, count, resamplings, level);
  }

  Effort withResamplings(int count) {
    return new Effort(simulator, tilted, draws, count, level);
  }
}

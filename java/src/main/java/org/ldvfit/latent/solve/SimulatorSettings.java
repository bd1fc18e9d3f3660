package org.ldvfit.latent.solve;

import org.ldvfit.normal.Quadrature;

/**
 * A simulator and how hard it works.
 *
 * @param level the fineness of the quadrature, from zero
 */
public record SimulatorSettings(
    Simulator simulator, boolean tilted, int draws, int resamplings, int level) {
  public static SimulatorSettings exact(int level) {
    return new SimulatorSettings(Simulator.EXACT, false, 0, 0, level);
  }

  public static SimulatorSettings ghk(boolean tilted, int draws) {
    return new SimulatorSettings(Simulator.GHK, tilted, draws, 0, 0);
  }

  /** As {@code equals}, whose generated code a first fit would have to link. */
  boolean sameAs(SimulatorSettings other) {
    return simulator == other.simulator
        && tilted == other.tilted
        && draws == other.draws
        && resamplings == other.resamplings
        && level == other.level;
  }

  SimulatorSettings withDraws(int count) {
    return new SimulatorSettings(simulator, tilted, count, resamplings, level);
  }

  SimulatorSettings withResamplings(int count) {
    return new SimulatorSettings(simulator, tilted, draws, count, level);
  }

  /** The size of the quadrature; zero for a simulator. */
  public int nodes() {
    return simulator == Simulator.EXACT ? Quadrature.nodes(level) : 0;
  }

  /** The level whose quadrature has so many nodes; the coarsest if none has. */
  static int levelWith(int nodes) {
    for (int level = Quadrature.FINEST_LEVEL; level > 0; level--) {
      if (Quadrature.nodes(level) == nodes) {
        return level;
      }
    }
    return 0;
  }
}

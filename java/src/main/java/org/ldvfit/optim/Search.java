package org.ldvfit.optim;

import java.util.Locale;

/** The rules for a step length. */
public enum Search {
  /** Always the whole step, uphill or not. */
  NONE,
  BACKTRACK,
  GRID,
  GOLDEN,
  NEWTON,
  QUADRATIC;

  public static Search named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  LineSearch create() {
    return switch (this) {
      case NONE -> (line, trial) -> Math.min(1, line.longest());
      case BACKTRACK -> new Backtracking();
      case GRID -> new GridSearch();
      case GOLDEN -> new GoldenSection();
      case NEWTON -> new NewtonSearch();
      case QUADRATIC -> new QuadraticFit();
    };
  }
}

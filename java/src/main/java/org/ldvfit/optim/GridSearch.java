package org.ldvfit.optim;

/**
 * Takes the best of ten equally spaced steps up to twice the trial. The grid is stretched while its
 * last step is the best, and shrunk while none is better than standing still.
 */
final class GridSearch implements LineSearch {
  private static final int POINTS = 10;

  @Override
  public double step(Line line, double trial) {
    double best = 0;
    double lowest = line.startValue();
    double spacing = Math.min(2 * trial, line.longest()) / POINTS;
    while (!line.isNegligible(POINTS * spacing)) {
      int winner = 0;
      for (int k = 1; k <= POINTS; k++) {
        double value = line.value(k * spacing);
        if (value < lowest) {
          lowest = value;
          best = k * spacing;
          winner = k;
        }
      }
      if (best > 0 && winner < POINTS) {
        break;
      }
      spacing = winner == POINTS ? spacing * POINTS : spacing / POINTS;
    }
    return best;
  }
}

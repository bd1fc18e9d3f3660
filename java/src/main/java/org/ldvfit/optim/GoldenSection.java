package org.ldvfit.optim;

/** Brackets the minimum, then narrows the bracket by the golden ratio with each new value. */
final class GoldenSection implements LineSearch {
  /** Relative to the step. An error this size loses a millionth of the decrease. */
  private static final double PRECISION = 1e-3;

  @Override
  public double step(Line line, double trial) {
    Bracket bracket = Bracket.around(line, trial, Bracket.GOLDEN);
    if (bracket == null) {
      return 0;
    }
    while (Double.isFinite(bracket.width())
        && bracket.width() > PRECISION * bracket.middle().step()) {
      bracket = bracket.with(Bracket.Probe.at(line, bracket.goldenStep()));
    }
    return bracket.middle().step();
  }
}

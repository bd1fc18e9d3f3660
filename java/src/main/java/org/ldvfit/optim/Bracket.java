package org.ldvfit.optim;

/** Three steps in order, of which the middle has the lowest value: they enclose a minimum. */
record Bracket(Probe low, Probe middle, Probe high) {
  /** The smaller part of the golden section, 0.382. */
  static final double GOLDEN = (3 - Math.sqrt(5)) / 2;

  /** A step with its value. */
  record Probe(double step, double value) {
    static Probe at(Line line, double step) {
      return new Probe(step, line.value(step));
    }
  }

  /**
   * Triples the interval until the objective rises, or shrinks it by the given fraction until the
   * objective falls. Returns null if no step lowers the objective.
   */
  static Bracket around(Line line, double trial, double shrink) {
    Probe low = new Probe(0, line.startValue());
    Probe middle = Probe.at(line, trial);
    if (middle.value < low.value) {
      Probe high = Probe.at(line, 3 * trial);
      while (high.value < middle.value) {
        low = middle;
        middle = high;
        high = Probe.at(line, low.step + 3 * (middle.step - low.step));
      }
      return new Bracket(low, middle, high);
    }
    while (!line.isNegligible(middle.step)) {
      Probe high = middle;
      middle = Probe.at(line, shrink * high.step);
      if (middle.value < low.value) {
        return new Bracket(low, middle, high);
      }
    }
    return null;
  }

  double width() {
    return high.step - low.step;
  }

  /** The golden section of the longer side. */
  double goldenStep() {
    double above = high.step - middle.step;
    double below = middle.step - low.step;
    return above > below ? middle.step + GOLDEN * above : middle.step - GOLDEN * below;
  }

  /** The narrower bracket that an interior probe leaves. Values decide, so the minimum stays in. */
  Bracket with(Probe probe) {
    boolean better = probe.value < middle.value;
    if (probe.step > middle.step) {
      return better ? new Bracket(middle, probe, high) : new Bracket(low, middle, probe);
    }
    return better ? new Bracket(low, probe, middle) : new Bracket(probe, middle, high);
  }
}

package org.ldvfit.duration;

import org.ldvfit.duration.family.Law;
import org.ldvfit.duration.family.LocationScale;
import org.ldvfit.duration.family.Term;

/**
 * What was seen of each time, on the scale where the model is linear. Every observation scheme is a
 * mix of these kinds of row, each perhaps conditioned on survival to an entry time.
 */
final class Spells {
  static final byte EXACT = 0;
  static final byte RIGHT = 1;
  static final byte LEFT = 2;
  static final byte INTERVAL = 3;

  /** Nothing is known, beyond survival to entry. */
  static final byte EMPTY = 4;

  private final Law law;
  private final boolean logged;
  private final byte[] kinds;

  /** The lowest finite end. */
  private final double[] ends;

  /** Kept apart from the ends, so that a narrow interval keeps its digits. */
  private final double[] widths;

  private final double[] entries;
  private final double[] hazardOffsets;

  /**
   * Times must be in the distribution's range.
   *
   * @param lower with upper, the interval; open ends are infinite, equal ends are an exact time
   * @param entries null, or the times from which the rows were observed
   * @param hazardOffsets null, or what is added to each standardised time
   */
  Spells(
      LocationScale family,
      double[] lower,
      double[] upper,
      double[] entries,
      double[] hazardOffsets) {
    this.law = family.law();
    this.logged = family.isLogged();
    this.kinds = new byte[lower.length];
    this.ends = new double[lower.length];
    this.widths = new double[lower.length];
    this.entries = entries == null ? null : entries.clone();
    this.hazardOffsets = hazardOffsets;
    for (int i = 0; i < kinds.length; i++) {
      classify(i, lower[i], upper[i]);
    }
  }

  private Spells(
      Spells original, double[] ends, double[] widths, double[] entries, double[] hazardOffsets) {
    this.law = original.law;
    this.logged = original.logged;
    this.kinds = original.kinds;
    this.ends = ends;
    this.widths = widths;
    this.entries = entries;
    this.hazardOffsets = hazardOffsets;
  }

  /** For one-sided rows, the limit of an endless scale: each keeps its side, and loses its time. */
  Spells sidesOnly() {
    return new Spells(this, new double[size()], widths, null, hazardOffsets);
  }

  private void classify(int i, double givenLower, double upper) {
    double origin = logged ? 0 : Double.NEGATIVE_INFINITY;
    double entry = entries == null ? origin : Math.max(entries[i], origin);
    double lower = Math.max(givenLower, entry);
    widths[i] = 0;
    if (upper == Double.POSITIVE_INFINITY) {
      kinds[i] = lower == entry ? EMPTY : RIGHT;
    } else if (lower == origin) {
      kinds[i] = LEFT;
    } else if (lower == upper) {
      kinds[i] = EXACT;
    } else {
      kinds[i] = INTERVAL;
      widths[i] = logged ? logRatio(upper, lower) : upper - lower;
    }
    ends[i] = kinds[i] == EMPTY ? 0 : linear(kinds[i] == LEFT ? upper : lower);
    if (entries != null) {
      entries[i] = linear(entry);
    }
  }

  private static double logRatio(double upper, double lower) {
    return upper < 2 * lower
        ? Math.log1p((upper - lower) / lower)
        : Math.log(upper) - Math.log(lower);
  }

  private double linear(double time) {
    return logged ? Math.log(time) : time;
  }

  int size() {
    return kinds.length;
  }

  byte kind(int i) {
    return kinds[i];
  }

  double end(int i) {
    return ends[i];
  }

  double width(int i) {
    return widths[i];
  }

  /** The array itself, or null. */
  double[] hazardOffsets() {
    return hazardOffsets;
  }

  /** Whether the row is an interval that starts at its entry, and so is only bounded above. */
  boolean startsAtEntry(int i) {
    return kinds[i] == INTERVAL && entries != null && entries[i] == ends[i];
  }

  /** Whether every row with weight only says on which side of one time it lies. */
  boolean isOneSided(double[] weights) {
    for (int i = 0; i < size(); i++) {
      boolean delayed = entries != null && entries[i] > Double.NEGATIVE_INFINITY;
      if (weights[i] > 0 && (delayed || kinds[i] == EXACT || kinds[i] == INTERVAL)) {
        return false;
      }
    }
    return true;
  }

  /** Whether some row with weight has a delayed entry, and none has an exact time. */
  boolean isDelayedAndInexact(double[] weights) {
    boolean delayed = false;
    for (int i = 0; entries != null && i < size(); i++) {
      if (weights[i] > 0 && kinds[i] == EXACT) {
        return false;
      }
      delayed |= weights[i] > 0 && entries[i] > Double.NEGATIVE_INFINITY;
    }
    return delayed;
  }

  /** The log of the factor that turns this row's density into one of the time itself. */
  double logJacobian(int i, double unit) {
    return kinds[i] == EXACT ? -Math.log(unit) - (logged ? ends[i] : 0) : 0;
  }

  /** The rows measured from their own origins in a new unit, and with other hazard offsets. */
  Spells rescaled(double[] origins, double unit, double[] newHazardOffsets) {
    double[] newEnds = new double[size()];
    double[] newWidths = new double[size()];
    double[] newEntries = entries == null ? null : new double[size()];
    for (int i = 0; i < size(); i++) {
      newEnds[i] = (ends[i] - origins[i]) / unit;
      newWidths[i] = widths[i] / unit;
      if (entries != null) {
        newEntries[i] = (entries[i] - origins[i]) / unit;
      }
    }
    return new Spells(this, newEnds, newWidths, newEntries, newHazardOffsets);
  }

  /** A typical value of a row's time. */
  double middle(int i) {
    return ends[i] + widths[i] / 2;
  }

  /** Sets the term to a row's log-likelihood. The precision is exp(-logScale). */
  void evaluate(int i, double location, double logScale, double precision, Term term) {
    term.reset(hazardOffsets == null ? 0 : hazardOffsets[i]);
    if (kinds[i] == EMPTY) {
      return;
    }
    if (entries != null && entries[i] > Double.NEGATIVE_INFINITY) {
      law.addSurvival((entries[i] - location) * precision, term);
      term.negate();
    }
    double u = (ends[i] - location) * precision;
    switch (kinds[i]) {
      case EXACT -> {
        law.addDensity(u, term);
        term.addScaleOnly(-logScale, -1, 0);
      }
      case RIGHT -> law.addSurvival(u, term);
      case LEFT -> law.addCdf(u, term);
      default -> law.addInterval(u, widths[i] * precision, term);
    }
  }

  /** Each row's derivatives of its log-likelihood. */
  Slopes slopes(double[] locations, double logScale) {
    Slopes slopes = new Slopes(new double[size()], new double[size()]);
    double precision = Math.exp(-logScale);
    Term term = new Term();
    for (int i = 0; i < size(); i++) {
      evaluate(i, locations[i], logScale, precision, term);
      slopes.byLocation[i] = -precision * term.shift;
      slopes.byLogScale[i] = term.scale;
    }
    return slopes;
  }

  record Slopes(double[] byLocation, double[] byLogScale) {}
}

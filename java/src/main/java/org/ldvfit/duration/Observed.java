package org.ldvfit.duration;

import org.ldvfit.duration.family.Family;
import org.ldvfit.duration.family.Jet;
import org.ldvfit.model.Inputs;

/**
 * What was seen of each time, in the user's units.
 *
 * @param lower with upper, the interval; open ends are infinite, equal ends are an exact time
 * @param entries null, or the times from which the rows were observed
 */
record Observed(double[] lower, double[] upper, double[] entries, double[] weights) {
  static Observed read(Inputs input) {
    return new Observed(
        input.doubles("lower"),
        input.doubles("upper"),
        input.optional("entry"),
        input.doubles("weights"));
  }

  int size() {
    return lower.length;
  }

  /** Minus infinity if the row was seen from the origin on. */
  double entry(int row, Family family) {
    return entries == null || (family.isLogged() && entries[row] <= 0)
        ? Double.NEGATIVE_INFINITY
        : entries[row];
  }

  /** The time that the row is known to have survived, which may be minus infinity. */
  double survived(int row, Family family) {
    return Math.max(lower[row], entry(row, family));
  }

  Jet logLikelihood(int row, Family family, Jet[] predictors) {
    double from = survived(row, family);
    Jet term;
    if (upper[row] == Double.POSITIVE_INFINITY) {
      term = logSurvival(from, family, predictors);
    } else if (from == upper[row]) {
      term = family.logDensity(from, predictors);
    } else {
      term = family.logInterval(from, upper[row], predictors);
    }
    double entry = entry(row, family);
    return Double.isInfinite(entry) ? term : term.minus(family.logSurvival(entry, predictors));
  }

  static Jet logSurvival(double time, Family family, Jet[] predictors) {
    return Double.isInfinite(time)
        ? predictors[0].constant(time < 0 ? 0 : -time)
        : family.logSurvival(time, predictors);
  }

  /** The root mean square of the finite ends: about zero, or else about their mean. */
  double spread(boolean aboutZero) {
    double total = 0;
    double mean = 0;
    double squares = 0;
    for (int i = 0; i < size(); i++) {
      double end = Double.isFinite(upper[i]) ? upper[i] : lower[i];
      if (weights[i] > 0 && Double.isFinite(end)) {
        total += weights[i];
        double away = end - mean;
        mean += away * weights[i] / total;
        squares += weights[i] * away * (end - mean);
      }
    }
    double spread = Math.sqrt(squares / total + (aboutZero || squares == 0 ? mean * mean : 0));
    return spread > 0 ? spread : 1;
  }
}

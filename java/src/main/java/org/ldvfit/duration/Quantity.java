package org.ldvfit.duration;

import java.util.Locale;
import org.ldvfit.duration.family.Families;
import org.ldvfit.duration.family.Law;
import org.ldvfit.duration.family.LocationScale;
import org.ldvfit.model.Link;

/**
 * What can be predicted of a time with a given location and scale. Each is computed on the scale of
 * its link, where it is unbounded and keeps its digits in the tails.
 */
public enum Quantity {
  /** The time at which the error is zero. */
  RESPONSE,
  MEAN,
  /** At a probability. */
  QUANTILE,
  /** The mean of values held between zero and a limit, which may be infinite. */
  TRUNCATED_MEAN,
  /** This and the next two are at a time. */
  SURVIVAL,
  CUMHAZ,
  HAZARD,
  /** The share that never ends. */
  CURE,
  /** The share at zero. */
  SPIKE;

  /** From the log of a cumulative hazard to the survivor function. */
  static final Link SURVIVAL_BY_HAZARD = new CurveLink(Families.proportional("ph").law(), true);

  /** The step, in standardised errors, of the differences that give an area's derivatives. */
  private static final double STEP = 1e-4;

  /** A value with its derivatives in the location and in the log of the scale. */
  record Graded(double value, double byLocation, double byLogScale) {
    /** For a value at the end of its range, which no coefficient moves. */
    static Graded certain(double value) {
      return new Graded(value, 0, 0);
    }
  }

  public static Quantity named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  Link link(LocationScale family, double at) {
    return switch (this) {
      case RESPONSE, MEAN, QUANTILE ->
          family.isLogged() ? Link.Standard.LOG : Link.Standard.IDENTITY;
      case TRUNCATED_MEAN -> Double.isFinite(at) ? new Link.Share(at) : Link.Standard.LOG;
      case SURVIVAL, CUMHAZ -> new CurveLink(family.law(), this == SURVIVAL);
      case HAZARD -> Link.Standard.LOG;
      case CURE, SPIKE -> new Link.Share(1);
    };
  }

  double value(LocationScale family, double at, double location, double scale) {
    if (this != TRUNCATED_MEAN) {
      return graded(family, at, location, scale).value();
    }
    if (Double.isNaN(location + scale)) {
      return Double.NaN;
    }
    return link(family, at).toLine(area(family, at, location, scale));
  }

  Graded graded(LocationScale family, double at, double location, double scale) {
    if (Double.isNaN(location)) {
      return new Graded(location, location, location);
    }
    return switch (this) {
      case RESPONSE -> new Graded(location, 1, 0);
      case MEAN -> new Graded(location + family.meanShift(scale), 1, family.meanSlope(scale));
      case QUANTILE -> {
        double shift = scale * family.law().quantile(at);
        yield new Graded(location + shift, 1, shift);
      }
      case TRUNCATED_MEAN -> truncatedMean(family, at, location, scale);
      case SURVIVAL, CUMHAZ -> {
        double z = (family.linear(at) - location) / scale;
        yield Double.isInfinite(z) ? Graded.certain(z) : new Graded(z, -1 / scale, -z);
      }
      case HAZARD -> logHazard(family, at, location, scale);
      case CURE, SPIKE -> Graded.certain(Double.NEGATIVE_INFINITY);
    };
  }

  private static double area(LocationScale family, double limit, double location, double scale) {
    return Double.isFinite(limit)
        ? family.area(limit, location, scale)
        : family.positiveMean(location, scale);
  }

  private Graded truncatedMean(LocationScale family, double limit, double location, double scale) {
    double value = value(family, limit, location, scale);
    if (Double.isInfinite(value) && Double.isFinite(limit)) {
      return Graded.certain(value);
    }
    double divisor = 2 * STEP * link(family, limit).slope(value);
    double byLocation =
        area(family, limit, location + STEP * scale, scale)
            - area(family, limit, location - STEP * scale, scale);
    double byLogScale =
        area(family, limit, location, scale * Math.exp(STEP))
            - area(family, limit, location, scale * Math.exp(-STEP));
    return new Graded(value, byLocation / (divisor * scale), byLogScale / divisor);
  }

  private static Graded logHazard(
      LocationScale family, double time, double location, double scale) {
    if (family.isLogged() && time == 0) {
      double limit = family.logHazardAtZero(location, scale);
      // A finite limit needs a scale of exactly one, which no estimated scale is.
      return Double.isInfinite(limit) ? Graded.certain(limit) : new Graded(limit, -1, 0);
    }
    double z = (family.linear(time) - location) / scale;
    double slope = family.law().logHazardSlope(z);
    double jacobian = Math.log(scale) + (family.isLogged() ? Math.log(time) : 0);
    return new Graded(family.law().logHazard(z) - jacobian, -slope / scale, -slope * z - 1);
  }

  /** From the standardised error to the survivor function, or to the cumulative hazard. */
  private record CurveLink(Law law, boolean survival) implements Link {
    @Override
    public double toLine(double quantity) {
      return law.quantile(survival ? 1 - quantity : -Math.expm1(-quantity));
    }

    @Override
    public double fromLine(double z) {
      return survival ? Math.exp(law.logSurvival(z)) : -law.logSurvival(z);
    }

    @Override
    public double slope(double z) {
      return Math.exp(law.logHazard(z) + (survival ? law.logSurvival(z) : 0));
    }
  }
}

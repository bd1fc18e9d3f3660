package org.ldvfit.duration.family;

import java.util.List;
import java.util.Map;

/** The distributions, by the names that users give. */
public final class Families {
  private static final Map<String, LocationScale> LOCATION_SCALE =
      Map.of(
          "exponential", new Exponential(),
          "weibull", new Weibull(),
          "lognormal", new Lognormal(),
          "loglogistic", new Loglogistic(),
          "normal", new Gaussian(),
          "logistic", new Logistic());

  private Families() {}

  /** Null unless the distribution has only a location and a scale. */
  public static LocationScale locationScale(String name) {
    return LOCATION_SCALE.get(name);
  }

  /** The metrics in which a distribution's coefficients can be read, the default first. */
  public static List<String> metrics(String name) {
    return switch (name) {
      case "gamma", "gengamma" -> List.of("aft");
      case "gompertz" -> List.of("ph");
      case "spline", "nonparametric" -> List.of("ph", "po");
      default -> locationScale(name).metrics();
    };
  }

  /** The distribution under which hazards ("ph") or odds ("po") are a power of the time. */
  public static LocationScale proportional(String metric) {
    return metric.equals("ph") ? new Weibull() : new Loglogistic();
  }

  /** Only the spline has knots, which are times and include the two outer ones. */
  public static Family named(String name, String metric, double[] knots) {
    return switch (name) {
      case "gamma" -> new Gamma();
      case "gengamma" -> new GeneralisedGamma();
      case "gompertz" -> new Gompertz();
      case "spline" -> new Spline(proportional(metric), knots);
      default -> new Scaled(locationScale(name), !metric.equals("aft"));
    };
  }
}

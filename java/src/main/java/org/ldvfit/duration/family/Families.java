package org.ldvfit.duration.family;

/** The distributions, by the names that users give. */
public final class Families {
  private Families() {}

  public static Family named(String name) {
    return switch (name) {
      case "exponential" -> new Exponential();
      case "weibull" -> new Weibull();
      case "lognormal" -> new Lognormal();
      case "loglogistic" -> new Loglogistic();
      case "normal" -> new Gaussian();
      case "logistic" -> new Logistic();
      default -> throw new IllegalArgumentException("no distribution named " + name);
    };
  }
}

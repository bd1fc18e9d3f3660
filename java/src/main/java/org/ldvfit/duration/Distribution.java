package org.ldvfit.duration;

import java.util.Locale;

/** The models: a time, or its logarithm, is a linear index plus a scaled error. */
public enum Distribution {
  /** With the scale fixed at one, this is the exponential model. */
  WEIBULL(true),
  LOGNORMAL(true),
  LOGLOGISTIC(true),
  NORMAL(false),
  LOGISTIC(false);

  private final boolean logged;

  Distribution(boolean logged) {
    this.logged = logged;
  }

  public static Distribution named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  boolean isLogged() {
    return logged;
  }

  Law law() {
    return switch (this) {
      case WEIBULL -> new ExtremeValueLaw();
      case LOGNORMAL, NORMAL -> new NormalLaw();
      case LOGLOGISTIC, LOGISTIC -> new LogisticLaw();
    };
  }
}

package org.ldvfit.latent.outcome;

import java.util.Locale;

/** What a prediction is of. */
public enum Target {
  /** The latent mean. */
  LINK,
  /** The outcome's mean, or for categories their probabilities. */
  RESPONSE,
  PROBABILITY,
  /** The mean given that the outcome is not censored. */
  UNCENSORED,
  /** The likeliest class, counted from zero. */
  CLASS;

  public static Target named(String name) {
    return valueOf(name.toUpperCase(Locale.ROOT));
  }
}

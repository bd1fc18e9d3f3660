package org.ldvfit.latent.outcome;

import org.ldvfit.model.Inputs;

/** The outcomes, by the names that users give. */
public final class Outcomes {
  private Outcomes() {}

  public static Outcome read(Inputs input) {
    String name = input.string("outcome");
    return switch (name) {
      case "probit" -> new Binary(input);
      case "tobit" -> new Censored(input);
      case "ordered" -> new Ordered(input);
      case "interval", "normal" -> new Bracketed(input);
      case "multinomial" -> new Choice(input);
      case "ranked" -> new Ranking(input);
      default -> throw new IllegalArgumentException("no outcome named " + name);
    };
  }
}

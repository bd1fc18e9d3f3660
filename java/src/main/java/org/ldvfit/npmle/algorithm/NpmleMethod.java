package org.ldvfit.npmle.algorithm;

import java.util.Locale;

/** The algorithms that a caller can ask for. */
public enum NpmleMethod {
  AUTO,
  SC,
  ICM,
  ICM_SC,
  GR,
  GR_SC,
  SQP,
  BARRIER,
  PAVA;

  /** The method with this label, such as "icm-sc". */
  public static NpmleMethod labelled(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** The method as a user writes it, for messages. */
  String asArgument() {
    return "method = \"" + name().toLowerCase(Locale.ROOT).replace('_', '-') + "\"";
  }

  boolean isDense() {
    return this == SQP || this == BARRIER;
  }

  boolean usesHessian() {
    return isDense() || this == AUTO;
  }

  /** Whether it must start from (27), with mass in every class. */
  boolean isInterior() {
    return this == SC || this == BARRIER;
  }
}

package org.ldvfit.bridge;

import org.ldvfit.duration.Distribution;
import org.ldvfit.duration.Model;
import org.ldvfit.duration.Spells;
import org.ldvfit.work.Work;

/** Reads the data that the routines of durreg() share. */
final class DurationInput {
  private DurationInput() {}

  static Spells spells(Bundle input) {
    return new Spells(
        Distribution.named(input.string("dist")),
        input.doubles("lower"),
        input.doubles("upper"),
        optional(input, "entry"),
        optional(input, "hazard_offset"));
  }

  static Model model(Bundle input, Work work) {
    return new Model(
        spells(input),
        input.doubles("x"),
        input.doubles("weights"),
        optional(input, "offset"),
        input.has("scale") ? input.number("scale") : Double.NaN,
        work);
  }

  static double[] optional(Bundle input, String name) {
    return input.has(name) ? input.doubles(name) : null;
  }
}

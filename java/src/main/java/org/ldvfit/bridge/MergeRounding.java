package org.ldvfit.bridge;

import org.ldvfit.rounding.Rounding;
import org.ldvfit.work.Work;

/** The changes that make numbers equal where they differ only by rounding. */
final class MergeRounding implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Rounding rounding = Rounding.of(input.doubles("values"), input.integer("rows"));
    return new Bundle()
        .put("positions", rounding.positions())
        .put("replacements", rounding.replacements());
  }
}

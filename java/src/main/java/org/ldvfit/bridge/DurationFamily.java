package org.ldvfit.bridge;

import org.ldvfit.duration.family.Families;
import org.ldvfit.duration.family.Family;
import org.ldvfit.work.Work;

/** What R must know of a distribution to read data for it. */
final class DurationFamily implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Family family = Families.named(input.string("dist"));
    return new Bundle().put("logged", family.isLogged()).put("fixed_scale", family.fixedScale());
  }
}

package org.ldvfit.bridge;

import org.ldvfit.duration.family.Families;
import org.ldvfit.duration.family.LocationScale;
import org.ldvfit.work.Work;

/** What R must know of a distribution to read arguments and data for it. */
final class DurationFamily implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    String name = input.string("dist");
    LocationScale family = Families.locationScale(name);
    return new Bundle()
        .put("location_scale", family != null)
        .put("logged", family == null || family.isLogged())
        .put("fixed_scale", family == null ? Double.NaN : family.fixedScale())
        .put("metrics", Families.metrics(name).toArray(new String[0]));
  }
}

package org.ldvfit.bridge;

import java.util.Arrays;
import java.util.List;
import org.ldvfit.inference.Confidence;
import org.ldvfit.inference.Profile;
import org.ldvfit.work.Work;

/** The profile likelihoods of some coefficients, with their intervals. */
final class ProfileCoefficients implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Profile profile = Models.profile(input, work);
    double cutoff = new Confidence(input.number("level"), Double.POSITIVE_INFINITY).reach();
    double stride = input.number("stride");
    int[] coefficients = input.ints("profiled");
    List<Profile.Trace> traces =
        Arrays.stream(coefficients).mapToObj(k -> profile.trace(k, cutoff, stride)).toList();
    List<Profile.Point> points = traces.stream().flatMap(trace -> trace.points().stream()).toList();
    return new Bundle()
        .put("low", traces.stream().mapToDouble(Profile.Trace::low).toArray())
        .put("high", traces.stream().mapToDouble(Profile.Trace::high).toArray())
        .put("points", traces.stream().mapToInt(trace -> trace.points().size()).toArray())
        .put("value", points.stream().mapToDouble(Profile.Point::value).toArray())
        .put("loss", points.stream().mapToDouble(Profile.Point::loss).toArray());
  }
}

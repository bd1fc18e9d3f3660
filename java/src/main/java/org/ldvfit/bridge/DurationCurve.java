package org.ldvfit.bridge;

import java.util.List;
import org.ldvfit.duration.DurationPrediction;
import org.ldvfit.duration.SampleCurve;
import org.ldvfit.work.Work;

/** The survivor function or the hazard of some rows together, for a plot. */
final class DurationCurve implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    SampleCurve curve =
        new SampleCurve(
            DurationPrediction.read(input),
            input.doubles("weights"),
            input.doubles("entry"),
            input.doubles("exit"),
            input.doubles("times"),
            input.flag("hazard"));
    return Spreads.of(List.of(curve), input, work);
  }
}

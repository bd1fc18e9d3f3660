package org.ldvfit.bridge;

import static org.ldvfit.bridge.NpmleOutput.join;
import static org.ldvfit.bridge.NpmleOutput.joinFlags;

import java.util.List;
import org.ldvfit.npmle.Npmle;
import org.ldvfit.work.Work;

/** The curve of a fit, class by class. */
final class NpmleSteps implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    List<Npmle.Steps> steps = Npmle.steps(NpmleInput.curves(input), NpmleInput.hasMass(input));
    return new Bundle()
        .put("used", joinFlags(steps, Npmle.Steps::support))
        .put("cdf_low", join(steps, step -> step.cdf().lower()))
        .put("cdf_high", join(steps, step -> step.cdf().upper()))
        .put("unique", joinFlags(steps, Npmle.Steps::unique));
  }
}

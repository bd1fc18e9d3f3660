package org.ldvfit.bridge;

import java.util.ArrayList;
import java.util.List;
import org.ldvfit.duration.DurationPrediction;
import org.ldvfit.inference.AverageEffects;
import org.ldvfit.inference.Averaging;
import org.ldvfit.latent.LatentPrediction;
import org.ldvfit.latent.outcome.Target;
import org.ldvfit.latent.system.SystemPrediction;
import org.ldvfit.model.Estimand;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Responsive;
import org.ldvfit.work.Work;

/** Average effects. Change k is sent as the keys that end in _k. */
final class Effects implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    List<AverageEffects.Change> changes = new ArrayList<>();
    for (int k = 0; k < input.integer("changes"); k++) {
      changes.add(
          new AverageEffects.Change(
              scenario(input, "from", k), scenario(input, "to", k), input.optional("step_" + k)));
    }
    Estimand effects =
        new AverageEffects(
            model(input, work), changes, Averaging.read(input), input.flag("relative"), work);
    return Spreads.of(List.of(effects), input, work);
  }

  private static Responsive model(Bundle input, Work work) {
    String name = input.string("model");
    return switch (name) {
      case "duration" ->
          DurationPrediction.read(input).responsive(input.string("quantity"), input.number("at"));
      case "latent" ->
          LatentPrediction.read(input).responsive(Target.named(input.string("target")), work);
      case "system" -> SystemPrediction.read(input);
      default -> throw new IllegalArgumentException("no model named " + name);
    };
  }

  private static Regressors scenario(Bundle input, String end, int change) {
    return new Regressors(
        input.integer("rows"),
        input.doubles(end + "_x_" + change),
        input.optional(end + "_offset_" + change));
  }
}

package org.ldvfit.bridge;

import java.util.List;
import org.ldvfit.duration.Fit;
import org.ldvfit.duration.Model;
import org.ldvfit.optim.Method;
import org.ldvfit.optim.Minimum;
import org.ldvfit.optim.Search;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Work;

/** Fits a duration regression. */
final class DurationFit implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Settings settings =
        Settings.of(
                Method.named(input.string("optimizer")), Search.named(input.string("line_search")))
            .withTolerance(input.number("tol"))
            .withMaxIterations(input.integer("maxit"))
            .withNormalize(input.flag("normalize"));
    Model model = DurationInput.model(input, work);
    Fit fit = Fit.of(model, DurationInput.optional(input, "start"), settings, work);
    return new Bundle()
        .put("parameters", fit.parameters())
        .putMatrix("variance", fit.variance())
        .putMatrix("basis", model.jacobian(fit.minimum().point()))
        .put("loglik", fit.logLikelihood())
        .put("converged", fit.converged())
        .put("reason", fit.minimum().reason().label())
        .put("fault", fit.diagnosis().fault().label())
        .put("faulty", fit.diagnosis().parameters())
        .put("iterations", fit.minimum().iterations())
        .put("evaluations", fit.minimum().evaluations())
        .putMatrix("trace", table(fit.minimum().trace()));
  }

  private static double[][] table(List<Minimum.Row> trace) {
    double[][] table = new double[trace.size()][];
    for (int i = 0; i < table.length; i++) {
      Minimum.Row row = trace.get(i);
      table[i] =
          new double[] {
            row.value(), row.gradientNorm(), row.scaledGradient(), row.step(), row.evaluations()
          };
    }
    return table;
  }
}

package org.ldvfit.bridge;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ldvfit.duration.DurationMaximum;
import org.ldvfit.duration.DurationRegression;
import org.ldvfit.inference.Sampling;
import org.ldvfit.inference.Variance;
import org.ldvfit.model.Estimate;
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
    DurationRegression model = DurationRegression.read(input, work);
    DurationMaximum maximum = model.fit(input.optional("start"), settings, work);
    Variance type = Variance.named(input.string("type"));
    Estimate estimate = model.estimate(maximum, type != Variance.HESSIAN, work);
    double[] coefficients = estimate.report().coefficients();
    Minimum minimum = maximum.minimum();
    List<Minimum.Row> trace = minimum.trace();
    return new Bundle()
        .put("coefficients", coefficients)
        .put("scale", model.specification().scale(coefficients))
        .putMatrix("variance", type.of(estimate, Sampling.read(input), maximum.converged(), work))
        .put("loglik", maximum.logLikelihood())
        .put("converged", maximum.converged())
        .put("reason", minimum.reason().label())
        .put("fault", maximum.diagnosis().fault().label())
        .put("faulty", maximum.diagnosis().parameters())
        .put("iterations", minimum.iterations())
        .put("evaluations", minimum.evaluations())
        .put("trace_objective", column(trace, Minimum.Row::value))
        .put("trace_gradient_norm", column(trace, Minimum.Row::gradientNorm))
        .put("trace_scaled_gradient", column(trace, Minimum.Row::scaledGradient))
        .put("trace_step", column(trace, Minimum.Row::step))
        .put("trace_evaluations", column(trace, Minimum.Row::evaluations));
  }

  private static double[] column(List<Minimum.Row> trace, ToDoubleFunction<Minimum.Row> figure) {
    return trace.stream().mapToDouble(figure).toArray();
  }
}

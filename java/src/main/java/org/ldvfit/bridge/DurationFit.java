package org.ldvfit.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ldvfit.duration.DurationMaximum;
import org.ldvfit.duration.DurationModel;
import org.ldvfit.duration.semiparametric.Baseline;
import org.ldvfit.duration.semiparametric.SemiparametricRegression;
import org.ldvfit.inference.Sampling;
import org.ldvfit.inference.Variance;
import org.ldvfit.model.Boundary;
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
    DurationModel model = DurationModels.withData(input, work);
    DurationMaximum maximum = model.fit(input.optional("start"), settings, work);
    Variance type = Variance.named(input.string("type"));
    Estimate estimate = model.estimate(maximum, type != Variance.HESSIAN, work);
    double[] coefficients = estimate.report().coefficients();
    Minimum minimum = maximum.minimum();
    List<Minimum.Row> trace = minimum.trace();
    Bundle result = new Bundle();
    if (model instanceof SemiparametricRegression regression) {
      putBaseline(regression, result);
    }
    List<Boundary> boundaries = maximum.boundaries();
    return result
        .put("boundary_kinds", boundaries.stream().map(Boundary::kind).toArray(String[]::new))
        .put(
            "boundary",
            boundaries.stream().flatMapToInt(edge -> Arrays.stream(edge.coefficients())).toArray())
        .put("coefficients", coefficients)
        .put("scale", model.scale(coefficients))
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

  private static void putBaseline(SemiparametricRegression regression, Bundle result) {
    Baseline baseline = regression.baseline();
    result
        .put("baseline_first", baseline.firsts())
        .put("baseline_lower", baseline.lower())
        .put("baseline_upper", baseline.upper())
        .put("baseline_level", baseline.levels())
        .put("violation", regression.violation());
  }

  private static double[] column(List<Minimum.Row> trace, ToDoubleFunction<Minimum.Row> figure) {
    return trace.stream().mapToDouble(figure).toArray();
  }
}

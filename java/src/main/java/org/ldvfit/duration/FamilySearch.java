package org.ldvfit.duration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldvfit.duration.family.Predictor;
import org.ldvfit.duration.mixture.Mixture;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Boundary;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Minimizer;
import org.ldvfit.optim.Minimum;
import org.ldvfit.optim.Objective.Need;
import org.ldvfit.optim.Settings;

/** Finds the maximum of a {@link FamilyLikelihood}, and says whether it lies on a boundary. */
final class FamilySearch {
  /**
   * For each unit of weight, the tolerance of a first stage. On the way to infinity, stopping there
   * leaves the Hessian of the other directions readable.
   */
  private static final double ROUGH = 1e-11;

  /** A working parameter's variance from one unit of weight that means no information. */
  private static final double ENDLESS_VARIANCE = 1e9;

  /** For each unit of weight, the scaled gradient that rounding and quadrature can leave. */
  private static final double NOISE = 1e-20;

  /** A longer step could leap to a share of zero, from which no gradient leads back. */
  private static final double LONGEST_MIXTURE_STEP = 3;

  /** The square root of a variance that counts as zero. */
  private static final double NEGLIGIBLE = 1e-5;

  /** A search that fails beyond this root of a frailty's variance was on its way to infinity. */
  private static final double RUNAWAY_ROOT = 5;

  /** Newton's method takes fewer iterations than this unless it is up against a constraint. */
  private static final int UNHINDERED_ITERATIONS = 12;

  private final FamilyLikelihood likelihood;
  private final FamilyDesign design;
  private final Settings settings;
  private final double total;
  private final boolean mixture;

  FamilySearch(FamilyLikelihood likelihood, Settings given) {
    this.likelihood = likelihood;
    design = likelihood.design();
    total = likelihood.totalWeight();
    mixture = likelihood.family() instanceof Mixture;
    double tolerance = given.tolerance() * Math.min(1, total / likelihood.weights().length);
    settings =
        given
            .withTolerance(Math.max(tolerance, NOISE * total))
            .withConfirm(true)
            .withMaxStep(mixture ? LONGEST_MIXTURE_STEP : given.maxStep());
  }

  /** The best maximum from these starts. Only a mixture goes on after one that converged. */
  DurationMaximum best(Stream<Supplier<double[]>> starts) {
    DurationMaximum best = null;
    for (Supplier<double[]> start : starts.toList()) {
      DurationMaximum next = from(start.get());
      if (next != null && (best == null || isBetter(next, best))) {
        best = next;
      }
      if (best != null && best.converged() && !mixture) {
        break;
      }
    }
    if (best == null) {
      throw DurationMaximum.badStart();
    }
    return best;
  }

  private boolean isBetter(DurationMaximum next, DurationMaximum best) {
    double gain = next.logLikelihood() - best.logLikelihood();
    return Math.abs(gain) > 1e-8 * total ? gain > 0 : next.converged() && !best.converged();
  }

  /** Null if the likelihood is zero at the start. */
  DurationMaximum from(double[] start) {
    Minimum minimum = roughly(start);
    if (minimum.reason() == Minimum.Reason.BAD_START) {
      return null;
    }
    if (minimum.converged() && flat(hessian(minimum)).length == 0) {
      minimum = resume(minimum, likelihood, settings);
    }
    return conclude(minimum);
  }

  /** A faint barrier stops Newton's steps dead, so a fit that meets one is led along it. */
  private Minimum roughly(double[] start) {
    Settings rough = settings.withTolerance(Math.max(settings.tolerance(), ROUGH * total));
    boolean constrained = likelihood.slack(start).count() > 0;
    int cap = Math.min(rough.maxIterations(), UNHINDERED_ITERATIONS);
    Minimum direct =
        Minimizer.minimize(
            likelihood,
            start,
            constrained ? rough.withMaxIterations(cap) : rough,
            likelihood.work());
    if (!constrained || direct.reason() == Minimum.Reason.BAD_START) {
      return direct;
    }
    if (likelihood.slack(direct.point()).allMatch(value -> value > 1e-2)) {
      direct = direct.converged() ? direct : resume(direct, likelihood, rough);
      if (direct.converged()) {
        return direct;
      }
    }
    Minimum led = Minimizer.minimize(likelihood.withBarrier(1e-3), start, rough, likelihood.work());
    for (double barrier = 1e-4; barrier > 2 * likelihood.barrier(); barrier /= 10) {
      led = resume(led, likelihood.withBarrier(barrier), rough);
    }
    return resume(led, likelihood, rough);
  }

  /** Goes on from where a run ended, within the same cap and with one trace. */
  private static Minimum resume(Minimum run, FamilyLikelihood objective, Settings settings) {
    Settings rest = settings.withMaxIterations(settings.maxIterations() - run.iterations());
    Minimum more = Minimizer.minimize(objective, run.point(), rest, objective.work());
    List<Minimum.Row> trace = new ArrayList<>(run.trace());
    for (Minimum.Row row : more.trace().stream().skip(1).toList()) {
      int evaluations = run.evaluations() + row.evaluations();
      trace.add(
          new Minimum.Row(
              row.value(), row.gradientNorm(), row.scaledGradient(), row.step(), evaluations));
    }
    return new Minimum(
        more.point(),
        more.evaluation(),
        more.inverseCurvature(),
        more.reason(),
        run.iterations() + more.iterations(),
        run.evaluations() + more.evaluations(),
        trace);
  }

  private double[][] hessian(Minimum minimum) {
    double[][] known = minimum.evaluation().hessian();
    return known == null ? likelihood.evaluate(minimum.point(), Need.HESSIAN).hessian() : known;
  }

  /** The coefficients that move in some direction without curvature. */
  private int[] flat(double[][] hessian) {
    if (!Vectors.isFinite(hessian)) {
      return IntStream.range(0, hessian.length).toArray();
    }
    double[][] variance = Symmetric.inverse(hessian);
    boolean singular = !Symmetric.isPositiveDefinite(hessian);
    return IntStream.range(0, hessian.length)
        .filter(
            j ->
                variance[j][j] * total > ENDLESS_VARIANCE
                    || (singular && variance[j][j] * Math.abs(hessian[j][j]) > 1e6))
        .flatMap(j -> design.movedBy(j, variance[j]))
        .distinct()
        .sorted()
        .toArray();
  }

  private DurationMaximum conclude(Minimum minimum) {
    double[] point = minimum.point().clone();
    double[][] hessian = hessian(minimum);
    boolean stationary = minimum.converged() || minimum.reason() == Minimum.Reason.SADDLE;
    int[] flat = stationary ? flat(hessian) : new int[0];
    List<Boundary> boundaries = new ArrayList<>();
    int explained = 0;
    for (FamilySpecification.Part part : design.parts()) {
      int first = part.first();
      int[] own = Arrays.stream(flat).filter(j -> j >= first && j < first + part.size()).toArray();
      if (part.is(Predictor.Role.SHARE) && own.length > 0) {
        boundaries.add(new Boundary("share", own, false, true));
        explained += own.length;
      } else if (part.is(Predictor.Role.ROOT)) {
        boolean vanished = minimum.converged() && Math.abs(point[first]) < NEGLIGIBLE;
        if (vanished) {
          point[first] = 0;
          boundaries.add(Boundary.at("frailty", first));
        } else if (!stationary && Math.abs(point[first]) > RUNAWAY_ROOT) {
          flat = new int[] {first};
        }
      }
    }
    if (likelihood.isConstrainedAt(point)) {
      boundaries.add(new Boundary("hazard", new int[0], false, true));
    }
    double value =
        minimum.value()
            + likelihood.barrier() * total * likelihood.slack(point).map(Math::log).sum();
    Minimum reported =
        new Minimum(
            point,
            Evaluation.of(value, minimum.gradient()),
            minimum.inverseCurvature(),
            minimum.reason(),
            minimum.iterations(),
            minimum.evaluations(),
            minimum.trace());
    boolean sound = explained == flat.length;
    return new DurationMaximum(
        reported,
        Symmetric.inverseOrUnknown(hessian),
        sound ? Diagnosis.SOUND : new Diagnosis(Diagnosis.Fault.FLAT, flat),
        sound && minimum.converged() ? boundaries : List.of());
  }
}

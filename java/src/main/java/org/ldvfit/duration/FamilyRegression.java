package org.ldvfit.duration;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ldvfit.duration.family.Family;
import org.ldvfit.duration.family.LocationScale;
import org.ldvfit.duration.family.Predictor;
import org.ldvfit.duration.family.Start;
import org.ldvfit.duration.mixture.Frail;
import org.ldvfit.duration.mixture.Spiked;
import org.ldvfit.linalg.Handover;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.ParameterLayout;
import org.ldvfit.model.Report;
import org.ldvfit.optim.Method;
import org.ldvfit.optim.Objective;
import org.ldvfit.optim.Search;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Work;

/** A regression of any {@link Family}, with its data. */
public final class FamilyRegression implements DurationModel {
  private static final Settings NEWTON =
      Settings.of(Method.NEWTON, Search.BACKTRACK).withTolerance(1e-16);

  /** Log odds beyond this, or a root below the next, leave too little slope to start from. */
  private static final double REMOTE_SHARE = 6;

  private static final double REMOTE_ROOT = 0.1;

  private final FamilySpecification specification;
  private final Observed seen;
  private final FamilyDesign design;
  private final UnitTerms terms;

  private FamilyRegression(FamilySpecification specification, Inputs input, Work work) {
    this.specification = specification;
    seen = Observed.read(input);
    design = new FamilyDesign(specification, input.take("x"), input.optional("offset"), seen, work);
    Family family = specification.family();
    terms =
        input.isGiven("id")
            ? new SharedFrailty((Frail) family, seen, input.ints("id"), input.flags("continued"))
            : new UnitTerms.Rows(family, seen, design.owners());
  }

  public static FamilyRegression read(Inputs input, Work work) {
    return new FamilyRegression(FamilySpecification.read(input), input, work);
  }

  @Override
  public double scale(double[] coefficients) {
    return specification.scale(coefficients);
  }

  @Override
  public DurationMaximum fit(double[] start, Settings settings, Work work) {
    Map<LocationScale, Simpler> fits = new HashMap<>();
    Function<Start, Simpler> simpler =
        from -> fits.computeIfAbsent(from.simpler(), family -> fitSimpler(family, work));
    List<Start> starts = specification.family().starts();
    // Coefficients that separate the simpler model's rows separate this one's too.
    Diagnosis diagnosis = simpler.apply(starts.get(0)).diagnosis();
    boolean separated = diagnosis.fault() == Diagnosis.Fault.SEPARATION;
    FamilySearch search =
        new FamilySearch(
            likelihood(weights(), work), separated ? DurationMaximum.hopeless(settings) : settings);
    DurationMaximum best =
        search.best(
            start == null
                ? starts.stream().map(from -> () -> point(from, simpler.apply(from)))
                : Stream.of(() -> toWorking(start)));
    return separated
        ? new DurationMaximum(best.minimum(), best.inverseInformation(), diagnosis, List.of())
        : best;
  }

  /** A location-scale fit: the coefficients of its location, and its scale. */
  private record Simpler(double[] location, double scale, Diagnosis diagnosis) {}

  private double[] point(Start start, Simpler fit) {
    return design.start(start, fit.location(), fit.scale());
  }

  private Simpler fitSimpler(LocationScale family, Work work) {
    double[] lower = seen.lower().clone();
    double[] upper = seen.upper().clone();
    boolean spiked = specification.family() instanceof Spiked;
    for (int i = 0; spiked && i < upper.length; i++) {
      // The zeros say nothing of the others' distribution.
      if (upper[i] <= 0) {
        upper[i] = Double.POSITIVE_INFINITY;
      }
    }
    boolean proportional = specification.proportional();
    double[] offsets = design.offsets();
    double fixed =
        Double.isNaN(family.fixedScale()) ? specification.fixedScale() : family.fixedScale();
    WorkingModel model =
        new WorkingModel(
            new Spells(family, lower, upper, seen.entries(), proportional ? offsets : null),
            new Handover(design.indexColumns()),
            seen.weights(),
            proportional ? null : offsets,
            fixed,
            work);
    DurationMaximum maximum = DurationMaximum.of(model, null, model.newton(), work);
    double[] point =
        maximum.converged() ? maximum.minimum().point() : new double[model.parameters()];
    double[] fit = model.report(point).coefficients();
    return new Simpler(
        fit, model.hasFreeScale() ? Math.exp(fit[fit.length - 1]) : fixed, maximum.diagnosis());
  }

  private FamilyLikelihood likelihood(double[] weights, Work work) {
    return new FamilyLikelihood(
        specification.family(), design, terms, weights, FamilyLikelihood.FAINT_BARRIER, work);
  }

  @Override
  public ParameterLayout layout() {
    return specification.layout();
  }

  @Override
  public double[] weights() {
    return terms.weights();
  }

  @Override
  public double[] toWorking(double[] coefficients) {
    return design.toWorking(coefficients);
  }

  @Override
  public Report report(double[] point) {
    return design.report(point);
  }

  /**
   * Constraints that do not bind at the anchor are left out: a profile would stall against them.
   */
  @Override
  public Objective objective(double[] weights, double[] anchor, Work work) {
    FamilyLikelihood likelihood = likelihood(weights, work);
    return likelihood.isConstrainedAt(anchor) ? likelihood : likelihood.withBarrier(0);
  }

  @Override
  public double[] scores(double[] point, Work work) {
    return likelihood(weights(), work).scores(point);
  }

  @Override
  public Optional<double[]> refit(double[] weights, double[] start, long seed, Work work) {
    double[] point = toWorking(start);
    for (int k = 0; k < design.parts().size(); k++) {
      FamilySpecification.Part part = design.parts().get(k);
      double size = Vectors.norm(part.of(point));
      if (part.is(Predictor.Role.SHARE) && size > REMOTE_SHARE) {
        design.setConstant(point, k, -REMOTE_SHARE / 2);
      } else if (part.is(Predictor.Role.ROOT) && size < REMOTE_ROOT) {
        design.setConstant(point, k, 2 * REMOTE_ROOT);
      }
    }
    return Optional.ofNullable(new FamilySearch(likelihood(weights, work), NEWTON).from(point))
        .filter(DurationMaximum::converged)
        .map(maximum -> report(maximum.minimum().point()).coefficients());
  }
}

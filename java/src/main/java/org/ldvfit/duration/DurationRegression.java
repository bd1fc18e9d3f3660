package org.ldvfit.duration;

import java.util.Optional;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.ParameterLayout;
import org.ldvfit.model.Report;
import org.ldvfit.optim.Minimizer;
import org.ldvfit.optim.Minimum;
import org.ldvfit.optim.Objective;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Work;

/** A location-scale regression with its data. Its derivatives are written by hand, for speed. */
public final class DurationRegression implements DurationModel {
  private final DurationSpecification specification;
  private final WorkingModel model;

  private DurationRegression(DurationSpecification specification, WorkingModel model) {
    this.specification = specification;
    this.model = model;
  }

  public static DurationRegression read(Inputs input, Work work) {
    DurationSpecification specification = DurationSpecification.read(input);
    double[] offsets = input.optional("offset");
    boolean hazards = specification.hazards();
    Spells spells =
        new Spells(
            specification.family(),
            input.doubles("lower"),
            input.doubles("upper"),
            input.optional("entry"),
            hazards ? offsets : null);
    WorkingModel model =
        new WorkingModel(
            spells,
            input.take("x"),
            input.doubles("weights"),
            hazards ? null : offsets,
            specification.fixedScale(),
            work);
    return new DurationRegression(specification, model);
  }

  @Override
  public double scale(double[] coefficients) {
    return specification.scale(coefficients);
  }

  @Override
  public DurationMaximum fit(double[] start, Settings settings, Work work) {
    return DurationMaximum.of(model, start == null ? null : toWorking(start), settings, work);
  }

  @Override
  public ParameterLayout layout() {
    return specification.layout();
  }

  @Override
  public double[] weights() {
    return model.weights();
  }

  @Override
  public double[] toWorking(double[] coefficients) {
    return model.toWorking(specification.toLocationScale(coefficients));
  }

  @Override
  public Report report(double[] point) {
    return specification.fromLocationScale(model.report(point));
  }

  @Override
  public Objective objective(double[] weights, double[] anchor, Work work) {
    return model.likelihood(weights, work);
  }

  @Override
  public double[] scores(double[] point, Work work) {
    return model.scores(point, work);
  }

  @Override
  public Optional<double[]> refit(double[] weights, double[] start, long seed, Work work) {
    Minimum minimum =
        Minimizer.minimize(model.likelihood(weights, work), toWorking(start), model.newton(), work);
    boolean sound =
        minimum.converged()
            && Diagnosis.flatness(model, minimum.point(), minimum.evaluation().hessian()).isEmpty();
    return sound ? Optional.of(report(minimum.point()).coefficients()) : Optional.empty();
  }
}

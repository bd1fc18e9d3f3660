package org.ldvfit.latent.system;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ldvfit.latent.errors.Dual;
import org.ldvfit.latent.solve.LinearIndex;
import org.ldvfit.latent.solve.SimulatedModel;
import org.ldvfit.latent.solve.UnitLikelihood;
import org.ldvfit.latent.solve.Units;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Report;
import org.ldvfit.normal.ClosedForm;
import org.ldvfit.normal.Tilt;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * A system with its data. Each equation's own model knows its coefficients and thresholds, so this
 * only lays them side by side and adds the covariance.
 *
 * @param starts null to start from the separate fits, and restart from each correlation
 */
record SystemModel(
    SystemSpecification specification,
    List<Equation> equations,
    SystemSample sample,
    double[] weights,
    Starts starts)
    implements SimulatedModel {
  /** Where to climb from. */
  interface Starts {
    double[] start(Work work);

    List<Restart> restarts();
  }

  static SystemModel read(Inputs input, Work work) {
    SystemSpecification specification = SystemSpecification.read(input);
    double[] weights = input.doubles("weights");
    int[] unit = input.ints("unit");
    double[] rowWeights = Equation.select(weights, unit);
    List<Equation> equations =
        IntStream.range(0, specification.equations().size())
            .mapToObj(k -> Equation.read(input, specification, k, rowWeights, work))
            .toList();
    boolean panel = specification.errors().inUnit() != null;
    return new SystemModel(
        specification,
        equations,
        SystemSample.of(equations, unit, weights, panel, work),
        weights,
        null);
  }

  SystemModel withStarts(Starts chosen) {
    return new SystemModel(specification, equations, sample, weights, chosen);
  }

  /** Some units with these weights, in the same working parameters. It is only for climbing. */
  SystemModel ofUnits(int[] units, double[] newWeights, Work work) {
    int[] newUnit = Equation.places(units, weights.length);
    int[] rows =
        IntStream.range(0, sample.unit().length)
            .filter(i -> newUnit[sample.unit()[i]] >= 0)
            .toArray();
    int[] unit = Arrays.stream(rows).map(row -> newUnit[sample.unit()[row]]).toArray();
    int[] newRow = Equation.places(rows, sample.unit().length);
    double[] rowWeights = Equation.select(newWeights, unit);
    List<Equation> kept = equations.stream().map(one -> one.inRows(newRow, rowWeights)).toList();
    boolean panel = specification.errors().inUnit() != null;
    return new SystemModel(
        specification,
        kept,
        SystemSample.of(kept, unit, newWeights, panel, work),
        newWeights,
        null);
  }

  @Override
  public Units units() {
    return new Units(weights, sample.rank(), sample.entries().count());
  }

  @Override
  public SystemModel reweighted(double[] newWeights) {
    double[] rowWeights = Equation.select(newWeights, sample.unit());
    return new SystemModel(
        specification,
        equations.stream().map(equation -> equation.reweighted(rowWeights)).toList(),
        sample,
        newWeights,
        starts);
  }

  @Override
  public int size() {
    return specification.layout().size();
  }

  @Override
  public int regressors() {
    return equations.stream().mapToInt(Equation::columns).sum();
  }

  private int firstOfErrors() {
    return size() - specification.errors().size();
  }

  private double[] scales() {
    return equations.stream().mapToDouble(equation -> equation.alone().sample().scale()).toArray();
  }

  @Override
  public Report report(double[] point) {
    Report report = new Report(new double[point.length], new double[point.length][point.length]);
    for (Equation equation : equations) {
      Report own = equation.alone().report(Equation.select(point, equation.working()));
      insert(own, equation.working(), equation.reported(), report);
    }
    Dual errors =
        Dual.of(own -> specification.errors().report(own, scales()), specification.ofErrors(point));
    int[] last = IntStream.range(firstOfErrors(), point.length).toArray();
    insert(new Report(errors.values(), errors.slopes()), last, last, report);
    return report;
  }

  private static void insert(Report part, int[] working, int[] reported, Report whole) {
    scatter(part.coefficients(), reported, whole.coefficients());
    for (int j = 0; j < working.length; j++) {
      scatter(part.slopes()[j], reported, whole.slopes()[working[j]]);
    }
  }

  private static void scatter(double[] values, int[] places, double[] whole) {
    for (int k = 0; k < places.length; k++) {
      whole[places[k]] = values[k];
    }
  }

  @Override
  public double[] fromReport(double[] coefficients) {
    double[] errors =
        specification.errors().fromReport(specification.ofErrors(coefficients), scales());
    if (!Vectors.isFinite(errors)) {
      throw new Refusal(
          "`start` is outside the model: standard deviations must be positive, and correlations "
              + "must be those of a positive definite matrix.");
    }
    return assemble(
        errors,
        equation ->
            equation.alone().fromReport(Equation.select(coefficients, equation.reported())));
  }

  @Override
  public double[] start(Work work) {
    return starts != null
        ? starts.start(work)
        : assemble(specification.errors().start(), equation -> equation.alone().start(work));
  }

  private double[] assemble(double[] errors, Function<Equation, double[]> own) {
    double[] point = new double[size()];
    System.arraycopy(errors, 0, point, firstOfErrors(), errors.length);
    for (Equation equation : equations) {
      scatter(own.apply(equation), equation.working(), point);
    }
    return point;
  }

  /** A climb with simulation costs far more, so there one size has to do. */
  @Override
  public List<Restart> restarts() {
    if (starts != null) {
      return starts.restarts();
    }
    double[] sizes = hasClosedForm() ? new double[] {0.6, 0.95} : new double[] {0.85};
    return specification.errors().restarts(sizes).stream()
        .map(restart -> new Restart(firstOfErrors() + restart.parameter(), restart.value()))
        .toList();
  }

  /** Several working points give the same correlations. */
  @Override
  public double[] comparable(double[] point) {
    return report(point).coefficients();
  }

  @Override
  public UnitLikelihood.Source likelihoods(Work work) {
    return new SystemLikelihood.Samplers(
        specification,
        equations,
        sample,
        new Tilt[hasClosedForm() ? 0 : weights.length],
        sample.entries().naturalSequence(),
        work);
  }

  @Override
  public List<LinearIndex> indices() {
    return equations.stream()
        .flatMap(equation -> equation.index(sample.unit(), weights.length).stream())
        .toList();
  }

  @Override
  public boolean hasClosedForm() {
    return sample.mostCensored() <= ClosedForm.MOST_CORRELATED
        || specification.errors().isIndependent();
  }

  @Override
  public double logJacobian() {
    return equations.stream().mapToDouble(equation -> equation.alone().logJacobian()).sum();
  }

  @Override
  public List<Boundary> boundaries(double[] point, double[] standardErrors) {
    return specification
        .errors()
        .boundaries(specification.ofErrors(point), specification.ofErrors(standardErrors))
        .stream()
        .map(boundary -> boundary.after(firstOfErrors()))
        .toList();
  }

  @Override
  public List<double[]> nearbySingular(double[] point, double[] standardErrors) {
    return specification
        .errors()
        .nearbySingular(specification.ofErrors(point), specification.ofErrors(standardErrors))
        .stream()
        .map(own -> Vectors.withPart(point, firstOfErrors(), own))
        .toList();
  }

  @Override
  public int[] separated(Work work) {
    return equations.stream()
        .flatMapToInt(
            equation ->
                Arrays.stream(equation.alone().separated(work)).map(j -> equation.working()[j]))
        .toArray();
  }
}

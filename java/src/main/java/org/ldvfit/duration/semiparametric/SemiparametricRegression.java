package org.ldvfit.duration.semiparametric;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ldvfit.duration.Diagnosis;
import org.ldvfit.duration.DurationMaximum;
import org.ldvfit.duration.DurationModel;
import org.ldvfit.linalg.ColumnBasis;
import org.ldvfit.linalg.Handover;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.ParameterLayout;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Report;
import org.ldvfit.npmle.data.ClosedEnds;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Minimum;
import org.ldvfit.optim.Objective;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Work;

/**
 * A regression with a baseline of any shape in each stratum, with its data. To the inference layer
 * it is the profile likelihood of the coefficients, with the baseline maximised out.
 */
public final class SemiparametricRegression implements DurationModel {
  private static final double TOLERANCE = 1e-16;
  private static final int MOST_ITERATIONS = 300;

  private final ParameterLayout layout;
  private final Proportion proportion;
  private final Nodes.Sample sample;
  private final double[] weights;
  private final ColumnBasis basis;

  /** Centred and orthonormal, since the baseline takes the place of an intercept. */
  private final Regressors regressors;

  /** What was taken from the columns and, last, from the offsets. */
  private final double[] means;

  /** The likelihood at the maximum that {@link #fit} found. */
  private JointLikelihood kept;

  private SemiparametricRegression(Inputs input, Work work) {
    layout = layout(input);
    proportion = Proportion.named(input.string("metric"));
    weights = input.doubles("weights");
    int[] strata = input.ints("stratum");
    sample =
        new Nodes.Sample(
            input.doubles("lower"),
            input.doubles("upper"),
            ClosedEnds.valueOf(input.string("closed").toUpperCase(Locale.ROOT)),
            strata,
            Arrays.stream(strata).max().orElseThrow() + 1);
    double[] x = input.take("x").take();
    double[] offsets = input.isGiven("offset") ? input.doubles("offset").clone() : null;
    means = new double[layout.size() + 1];
    Arrays.setAll(
        means, j -> j < layout.size() ? centre(x, j) : offsets == null ? 0 : centre(offsets, 0));
    basis = ColumnBasis.orthonormalize(new Handover(x), weights, work);
    regressors = new Regressors(weights.length, basis.orthonormal(), offsets);
  }

  public static SemiparametricRegression read(Inputs input, Work work) {
    return new SemiparametricRegression(input, work);
  }

  public static ParameterLayout layout(Inputs input) {
    Proportion.named(input.string("metric"));
    return ParameterLayout.of(List.of(input.strings("columns")), List.of());
  }

  private double centre(double[] matrix, int column) {
    int first = column * weights.length;
    double mean =
        IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * matrix[first + i]).sum()
            / Arrays.stream(weights).sum();
    for (int i = 0; i < weights.length; i++) {
      matrix[first + i] -= mean;
    }
    return mean;
  }

  private JointLikelihood fresh(double[] rowWeights, Work work) {
    Nodes nodes = new Nodes(sample, rowWeights, proportion, work);
    return new JointLikelihood(nodes, regressors, proportion, work);
  }

  private static Minimum maximise(
      JointLikelihood joint, double[] point, boolean free, double tolerance, int cap, Work work) {
    boolean usable = joint.levels != null && Double.isFinite(joint.value);
    joint.moveTo(usable ? joint.levels : joint.nodes.start, point);
    return new JointAscent(joint, free, work).run(tolerance, cap);
  }

  @Override
  public DurationMaximum fit(double[] start, Settings settings, Work work) {
    kept = fresh(weights, work);
    double[] point = start == null ? new double[layout.size()] : toWorking(start);
    Minimum minimum =
        maximise(kept, point, true, settings.tolerance(), settings.maxIterations(), work);
    if (minimum.reason() == Minimum.Reason.BAD_START) {
      throw DurationMaximum.badStart();
    }
    return new DurationMaximum(
        minimum,
        Symmetric.inverseOrUnknown(minimum.evaluation().hessian()),
        diagnose(minimum, kept.totalWeight),
        List.of());
  }

  private Diagnosis diagnose(Minimum minimum, double total) {
    double[][] variance = minimum.inverseCurvature();
    double[][] information = minimum.evaluation().hessian();
    boolean singular = !Symmetric.isPositiveDefinite(information);
    int[] flat =
        IntStream.range(0, variance.length)
            .filter(
                j ->
                    variance[j][j] * total > JointAscent.ENDLESS_VARIANCE
                        || (singular && variance[j][j] * information[j][j] > 1e6))
            .flatMap(j -> Arrays.stream(basis.movedBy(variance[j], 1e-3)))
            .distinct()
            .toArray();
    return flat.length == 0 ? Diagnosis.SOUND : new Diagnosis(Diagnosis.Fault.FLAT, flat);
  }

  /** The baseline of the last {@link #fit}. */
  public Baseline baseline() {
    return baseline(kept);
  }

  /** How far that baseline is from the Kuhn-Tucker conditions, as a share of the total weight. */
  public double violation() {
    return kept.violation(true);
  }

  private Baseline baseline(JointLikelihood joint) {
    double[] coefficients = basis.fromBasis(joint.coefficients);
    double shift = Vectors.dot(coefficients, means) + means[coefficients.length];
    return Baseline.of(joint.nodes, joint.levels, shift, proportion, sample.closed());
  }

  /** Coefficients with their baseline. */
  public record Fit(double[] coefficients, Baseline baseline) {
    public static Fit read(Inputs input) {
      return new Fit(input.doubles("coefficients"), Baseline.read(input));
    }
  }

  /** The fit under other weights, unless it does not converge. */
  public Optional<Fit> refit(double[] rowWeights, double[] start, Work work) {
    JointLikelihood joint = fresh(rowWeights, work);
    Minimum minimum = maximise(joint, toWorking(start), true, TOLERANCE, MOST_ITERATIONS, work);
    return minimum.converged()
            && diagnose(minimum, joint.totalWeight).fault() == Diagnosis.Fault.NONE
        ? Optional.of(new Fit(basis.fromBasis(minimum.point()), baseline(joint)))
        : Optional.empty();
  }

  @Override
  public Optional<double[]> refit(double[] rowWeights, double[] start, long seed, Work work) {
    return refit(rowWeights, start, work).map(Fit::coefficients);
  }

  /** The result is for one thread at a time. */
  @Override
  public Objective objective(double[] rowWeights, double[] anchor, Work work) {
    JointLikelihood joint = fresh(rowWeights, work);
    return (point, need) -> {
      ProfileCurvature curvature = profile(joint, point, work);
      return curvature == null
          ? Evaluation.OUTSIDE
          : new Evaluation(
              -joint.value, Vectors.times(-1, curvature.gradient), null, curvature.information);
    };
  }

  /** Null if the likelihood underflows at these coefficients. */
  private static ProfileCurvature profile(JointLikelihood joint, double[] point, Work work) {
    Minimum best = maximise(joint, point.clone(), false, TOLERANCE, MOST_ITERATIONS, work);
    return best.reason() == Minimum.Reason.BAD_START
        ? null
        : new ProfileCurvature(joint, true, work);
  }

  @Override
  public double[] scores(double[] point, Work work) {
    return profile(kept == null ? fresh(weights, work) : kept, point, work).efficientScores();
  }

  @Override
  public ParameterLayout layout() {
    return layout;
  }

  @Override
  public double scale(double[] coefficients) {
    return Double.NaN;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double[] toWorking(double[] coefficients) {
    return basis.toBasis(coefficients);
  }

  @Override
  public Report report(double[] point) {
    return new Report(
        basis.fromBasis(point), Symmetric.transpose(basis.fromBasisMatrix(point.length)));
  }
}

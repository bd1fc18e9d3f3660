package org.ldvfit.latent.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;
import org.ldvfit.linalg.DualNumber;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Parameter;

/**
 * Independent errors (II.8), a random effect (II.9), an AR(1) process, or both (II.10).
 *
 * <p>The effect's standard deviation may take either sign, so that zero is an ordinary interior
 * maximum, not a limit that the optimiser creeps towards.
 *
 * @param laggedOutcome whether a lag of the outcome is among the regressors
 * @param initialEquation whether initial rows have their own loading and scale (Heckman 1981)
 */
public record PanelCovariance(
    boolean freeScale,
    boolean effect,
    boolean autoregressive,
    TimeScale time,
    boolean laggedOutcome,
    boolean initialEquation)
    implements ErrorStructure {

  private static final int SIGMA = 0;
  private static final int SIGMA_RE = 1;
  private static final int RHO = 2;
  private static final int LOADING = 3;
  private static final int INITIAL_SCALE = 4;

  /** An estimate within this many standard errors of zero gains 0.001 in log-likelihood by it. */
  private static final double AT_ZERO = 0.05;

  /** A period's own noise below this share of the error's variance has all but vanished. */
  private static final double VANISHING = 2e-3;

  /**
   * The effect often explains the first outcome so well that its loading would rise for ever. A
   * sine bounds it, and makes the bound an ordinary maximum.
   */
  private static final double MOST_LOADING = 10;

  /** Under this share of gaps of one, each sign of rho often has its own maximum. */
  private static final double MOSTLY_ADJACENT = 0.7;

  /** Without a gap of one, a rho this small is where an estimate stops on its way to zero. */
  private static final double STUCK = 0.02;

  private static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.ofErrors("sigma", Parameter.Range.POSITIVE),
          Parameter.ofErrors("sigma_re", Parameter.Range.POSITIVE),
          Parameter.ofErrors("rho", Parameter.Range.CORRELATION),
          Parameter.ofErrors("initial_loading", Parameter.Range.REAL),
          Parameter.ofErrors("initial_scale", Parameter.Range.POSITIVE));

  public static PanelCovariance independent(boolean freeScale) {
    return new PanelCovariance(freeScale, false, false, TimeScale.REGULAR, false, false);
  }

  static PanelCovariance read(
      Inputs input, boolean freeScale, boolean effect, boolean autoregressive) {
    return new PanelCovariance(
        freeScale,
        effect,
        autoregressive,
        TimeScale.REGULAR,
        input.flag("lagged_outcome"),
        input.flag("initial_equation"));
  }

  @Override
  public ErrorStructure fittedTo(Placement placement, double[] unitWeights) {
    TimeScale scale = autoregressive ? TimeScale.of(placement, unitWeights) : time;
    return new PanelCovariance(
        freeScale, effect, autoregressive, scale, laggedOutcome, initialEquation);
  }

  @Override
  public Coordinates locate(Placement placement, Inequalities seen, int[] start) {
    double[] periods = autoregressive ? new double[seen.count()] : null;
    boolean[] initial = initialEquation ? new boolean[seen.count()] : null;
    for (int unit = 0; unit + 1 < start.length; unit++) {
      for (int k = start[unit]; k < start[unit + 1]; k++) {
        if (periods != null) {
          double[] position = placement.position();
          periods[k] = time.inPeriods(position[seen.row()[k]] - position[seen.row()[start[unit]]]);
        }
        if (initial != null) {
          initial[k] = placement.isInitial(seen.row()[k]);
        }
      }
    }
    return new Coordinates(periods, initial, null, null);
  }

  @Override
  public UnitErrors unitErrors(LatentBounds rows, int[] sequence) {
    return new PanelErrors(rows);
  }

  @Override
  public boolean isIndependent() {
    return !effect && !autoregressive;
  }

  @Override
  public boolean isChain() {
    return true;
  }

  private int place(int parameter) {
    return Arrays.binarySearch(present(), parameter);
  }

  private int[] present() {
    boolean[] has = {
      freeScale, effect, autoregressive, initialEquation && effect, initialEquation && freeScale
    };
    return IntStream.range(0, has.length).filter(k -> has[k]).toArray();
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>();
    for (int k : present()) {
      parameters.add(PARAMETERS.get(k));
    }
    return parameters;
  }

  @Override
  public ErrorDistribution distribution(double[] reported) {
    double[] all = {1, 0, 0, 1, 1};
    int[] present = present();
    for (int k = 0; k < present.length; k++) {
      all[present[k]] = reported[k];
    }
    double variance = all[SIGMA] * all[SIGMA] / (1 - all[RHO] * all[RHO]);
    return new PanelDistribution(
        variance, all[SIGMA_RE], all[RHO], all[LOADING], all[INITIAL_SCALE]);
  }

  /**
   * Gaps that are mostly even leave a maximum for each sign of rho, and a lagged outcome can
   * explain the same persistence as autocorrelation.
   */
  @Override
  public List<Restart> restarts() {
    int rho = place(RHO);
    if (autoregressive && time.unitShare() < MOSTLY_ADJACENT) {
      double value = FastMath.atanh(Math.pow(0.6, 1 / time.typicalGap()));
      return List.of(new Restart(rho, value), new Restart(rho, -value));
    }
    return autoregressive && laggedOutcome
        ? List.of(new Restart(rho, FastMath.atanh(0.7)), new Restart(rho, FastMath.atanh(-0.3)))
        : List.of();
  }

  /** Sigma, sigma_re, the correlation over a period, and the initial loading and scale. */
  private DualNumber[] natural(DualNumber[] parameters) {
    DualNumber[] all = new DualNumber[INITIAL_SCALE + 1];
    Arrays.setAll(all, k -> Dual.constant(k == SIGMA_RE || k == RHO ? 0 : 1));
    int[] present = present();
    for (int k = 0; k < present.length; k++) {
      all[present[k]] =
          switch (present[k]) {
            case SIGMA, INITIAL_SCALE -> parameters[k].exp();
            case RHO ->
                time.signed() ? parameters[k].tanh() : parameters[k].tanh().add(1).divide(2);
            case LOADING -> parameters[k].divide(MOST_LOADING).sin().multiply(MOST_LOADING);
            default -> parameters[k];
          };
    }
    all[SIGMA] = all[SIGMA].divide(latentScale());
    return all;
  }

  /** A period of many units of time gathers many innovations, and the process grows with them. */
  @Override
  public double latentScale() {
    return Math.sqrt(Math.max(time.period(), 1));
  }

  private DualNumber perUnitOfTime(DualNumber rho) {
    return time.period() == 1 || !autoregressive ? rho : rho.pow(1 / time.period());
  }

  @Override
  public DualNumber[] elements(DualNumber[] parameters) {
    DualNumber[] all = natural(parameters);
    // One less the square of the correlation over a unit of time, which may be very near to one.
    DualNumber fresh =
        time.period() == 1
            ? all[RHO].multiply(all[RHO]).negate().add(1)
            : all[RHO].log().multiply(2 / time.period()).expm1().negate();
    all[SIGMA] = all[SIGMA].multiply(all[SIGMA]).divide(fresh);
    all[SIGMA_RE] = all[SIGMA_RE].multiply(all[SIGMA_RE]);
    return all;
  }

  @Override
  public DualNumber[] report(DualNumber[] parameters, double scale) {
    DualNumber[] all = natural(parameters);
    all[SIGMA] = all[SIGMA].multiply(scale);
    all[SIGMA_RE] = all[SIGMA_RE].abs().multiply(scale);
    all[RHO] = perUnitOfTime(all[RHO]);
    return Arrays.stream(present()).mapToObj(k -> all[k]).toArray(DualNumber[]::new);
  }

  @Override
  public double[] fromReport(double[] reported, double scale) {
    int[] present = present();
    double[] parameters = new double[present.length];
    for (int k = 0; k < present.length; k++) {
      double value = reported[k];
      parameters[k] =
          switch (present[k]) {
            case SIGMA -> Math.log(value * latentScale() / scale);
            // At zero its score vanishes whatever the data, so a start there could never leave.
            case SIGMA_RE -> value < 0 ? Double.NaN : Math.max(value / scale, 1e-2);
            case RHO ->
                FastMath.atanh(
                    time.signed()
                        ? value
                        : value < 0 ? Double.NaN : 2 * Math.pow(value, time.period()) - 1);
            case LOADING -> MOST_LOADING * Math.asin(value / MOST_LOADING);
            default -> Math.log(value);
          };
    }
    return parameters;
  }

  @Override
  public Guess guess(double pooledSd, double nearCorrelation, double farCorrelation) {
    double share = effect ? clamp(autoregressive ? 0.8 * farCorrelation : farCorrelation, 0.1) : 0;
    double rho = 0;
    if (autoregressive) {
      rho = clamp((nearCorrelation - share) / (1 - share), time.signed() ? -0.8 : 0.1);
      rho = time.period() == 1 ? rho : Math.pow(rho, 1 / time.period());
    }
    double innovationShare = Math.sqrt((1 - share) * (1 - rho * rho));
    double sd = freeScale ? pooledSd : 1 / (innovationShare * latentScale());
    double[] all = {sd * innovationShare, sd * Math.sqrt(share), rho, 1, 1};
    double[] reported = Arrays.stream(present()).mapToDouble(k -> all[k]).toArray();
    return new Guess(fromReport(reported, 1), freeScale ? 1 : sd);
  }

  private static double clamp(double correlation, double least) {
    return Math.max(least, Math.min(correlation, 0.8));
  }

  @Override
  public List<Boundary> boundaries(double[] parameters, double[] standardErrors) {
    double[] elements = Dual.values(this::elements, parameters);
    double process = elements[PanelErrors.PROCESS_VARIANCE];
    double total = process + elements[PanelErrors.EFFECT_VARIANCE];
    double rho = elements[PanelErrors.RHO];
    List<Boundary> edges = new ArrayList<>();
    int k = freeScale ? 1 : 0;
    if (effect
        && Math.abs(parameters[k]) < AT_ZERO * Math.min(standardErrors[k], Math.sqrt(total))) {
      edges.add(Boundary.at("NO_EFFECT", place(SIGMA_RE)));
    }
    // With exact values a small noise is measured well, and is no edge until it is rounding error.
    double vanishing = freeScale ? 1e-10 : VANISHING;
    if (1 - rho * rho < VANISHING) {
      edges.add(new Boundary("UNIT_ROOT", new int[] {place(RHO)}, true, true));
    } else if (process * (1 - rho * rho) < vanishing * (freeScale ? Math.max(total, 1) : total)) {
      edges.add(new Boundary("NO_NOISE", new int[0], true, false));
    }
    // Without a gap of one the likelihood depends on rho through its higher powers alone, so zero
    // is where an estimate stops when the data want the even ones negative.
    boolean stuck =
        time.signed() ? time.unitShare() == 0 && Math.abs(rho) < STUCK : rho < VANISHING;
    if (autoregressive && stuck) {
      edges.add(Boundary.at("NO_AUTOCORRELATION", place(RHO)));
    }
    if (Math.abs(elements[PanelErrors.INITIAL_LOADING]) > 0.99 * MOST_LOADING) {
      edges.add(Boundary.at("INITIAL_LOADING", place(LOADING)));
    }
    return edges;
  }
}

package org.ldvfit.latent.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldvfit.latent.random.Tastes;
import org.ldvfit.linalg.DualNumber;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Parameter;

/**
 * Errors that are loadings Γ times a few standard normal factors, plus independent noise. The
 * parameters grow with the number of levels, not with its square. No rotation of the factors could
 * be told from another, so factor f does not load on the first f - 1 levels.
 *
 * <p>In a choice the base has no loadings, and each utility's own noise has variance one half, as
 * with independent errors. Otherwise the noise has variance one, unless the scale is free.
 */
public record FactorCovariance(List<String> levels, int factors, boolean choice, boolean freeScale)
    implements ErrorStructure {
  /** The data may want a level without noise. A sine makes this bound an ordinary maximum. */
  private static final double MOST_LOADING = 10;

  /** A loading within this many standard errors of zero adds nothing to the log-likelihood. */
  private static final double AT_ZERO = 0.2;

  static FactorCovariance read(Inputs input, boolean choice, boolean freeScale) {
    return new FactorCovariance(
        List.of(input.strings("levels")), input.integer("factors"), choice, freeScale);
  }

  /** How many levels come before those with loadings. */
  private int skipped() {
    return choice ? 1 : 0;
  }

  private int count() {
    return levels.size() - skipped();
  }

  private int sds() {
    return freeScale ? count() : 0;
  }

  /** The parameter that is a level's loading on a factor. */
  private int place(int level, int factor) {
    return sds() + factor * count() - factor * (factor + 1) / 2 + level;
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>();
    for (int i = 0; i < sds(); i++) {
      parameters.add(Parameter.ofErrors("sigma:" + levels.get(i), Parameter.Range.POSITIVE));
    }
    for (int f = 0; f < factors; f++) {
      for (String level : levels.subList(skipped() + f, levels.size())) {
        parameters.add(Parameter.ofErrors("loading" + (f + 1) + ":" + level, Parameter.Range.REAL));
      }
    }
    return parameters;
  }

  @Override
  public Coordinates locate(Placement placement, Inequalities seen, int[] start) {
    return Coordinates.inMatrix(placement, seen);
  }

  @Override
  public UnitErrors unitErrors(LatentBounds rows, int[] sequence) {
    return new MatrixErrors(rows, sequence);
  }

  /** The covariance of some reported coefficients, bordered by the zeros of a choice's base. */
  private DualNumber[][] matrix(DualNumber[] reported, int border) {
    DualNumber[][] matrix = Matrices.zeros(border + count());
    for (int i = 0; i < count(); i++) {
      for (int j = 0; j <= i; j++) {
        DualNumber sum =
            i == j && freeScale ? reported[i].pow(2) : Dual.constant(i == j ? 1 : choice ? 0.5 : 0);
        for (int f = 0; f <= j && f < factors; f++) {
          sum = sum.add(reported[place(i, f)].multiply(reported[place(j, f)]));
        }
        matrix[border + i][border + j] = sum;
        matrix[border + j][border + i] = sum;
      }
    }
    return matrix;
  }

  /** Each factor has the sign that makes its largest loading positive. */
  @Override
  public DualNumber[] report(DualNumber[] parameters, double scale) {
    DualNumber[] reported = new DualNumber[parameters.length];
    for (int i = 0; i < sds(); i++) {
      reported[i] = parameters[i].exp().multiply(scale);
    }
    for (int f = 0; f < factors; f++) {
      double largest = 0;
      for (int i = f; i < count(); i++) {
        DualNumber loading =
            parameters[place(i, f)].divide(MOST_LOADING).sin().multiply(MOST_LOADING);
        reported[place(i, f)] = freeScale ? loading.multiply(reported[i]) : loading;
        double value = reported[place(i, f)].value();
        largest = Math.abs(value) > Math.abs(largest) ? value : largest;
      }
      for (int i = f; largest < 0 && i < count(); i++) {
        reported[place(i, f)] = reported[place(i, f)].negate();
      }
    }
    return reported;
  }

  /** A choice's working errors keep a mean variance of one, or the coefficients would grow too. */
  @Override
  public DualNumber normaliser(DualNumber[] parameters) {
    DualNumber variance = Dual.constant(1);
    for (DualNumber loading : choice ? report(parameters, 1) : new DualNumber[0]) {
      variance = variance.add(loading.multiply(loading).divide(count()));
    }
    return variance.sqrt();
  }

  @Override
  public DualNumber[] elements(DualNumber[] parameters) {
    DualNumber factor = normaliser(parameters).pow(-2);
    return Arrays.stream(Matrices.flatten(matrix(report(parameters, 1), skipped())))
        .map(factor::multiply)
        .toArray(DualNumber[]::new);
  }

  @Override
  public double[] fromReport(double[] reported, double scale) {
    double[] parameters = new double[size()];
    for (int i = 0; i < sds(); i++) {
      parameters[i] = Math.log(reported[i] / scale);
    }
    for (int f = 0; f < factors; f++) {
      for (int i = f; i < count(); i++) {
        double share = reported[place(i, f)] / (freeScale ? reported[i] : 1) / MOST_LOADING;
        parameters[place(i, f)] =
            MOST_LOADING
                * Math.asin(Math.abs(share) < 1 + 1e-12 ? Math.max(-1, Math.min(1, share)) : share);
      }
    }
    return parameters;
  }

  /** Loadings of zero would be a saddle, and equal factors would stay equal. */
  @Override
  public Guess guess(double pooledSd, double nearCorrelation, double farCorrelation) {
    double[] parameters = new double[size()];
    Arrays.fill(parameters, 0, sds(), Math.log(0.9 * pooledSd));
    for (int f = 0; f < factors; f++) {
      for (int i = f; i < count(); i++) {
        parameters[place(i, f)] = 0.5 * Math.cos(Math.PI * f * (i + 0.5) / count());
      }
    }
    return new Guess(parameters, 1);
  }

  /** The signs of the loadings decide which levels go together, and each pattern can be a peak. */
  @Override
  public List<Restart> restarts() {
    return IntStream.of(0, count() / 2, count() - 1)
        .distinct()
        .mapToObj(level -> new Restart(place(level, 0), -1.5))
        .toList();
  }

  @Override
  public double[] comparable(double[] parameters) {
    return fromReport(Dual.values(point -> report(point, 1), parameters), 1);
  }

  @Override
  public List<Boundary> boundaries(double[] parameters, double[] standardErrors) {
    List<Boundary> edges = new ArrayList<>();
    for (int k = sds(); k < parameters.length; k++) {
      if (Math.abs(Math.sin(parameters[k] / MOST_LOADING)) > 0.99) {
        edges.add(new Boundary("LARGEST_LOADING", new int[] {k}, true, true));
      }
    }
    for (int f = 0; f < factors; f++) {
      int[] own = IntStream.rangeClosed(place(f, f), place(count() - 1, f)).toArray();
      if (Arrays.stream(own)
          .allMatch(k -> Math.abs(parameters[k]) < AT_ZERO * Math.min(standardErrors[k], 1))) {
        edges.add(new Boundary("NO_FACTOR", own, false, true));
      }
    }
    return edges;
  }

  @Override
  public ErrorDistribution distribution(double[] reported) {
    double[] flat = Dual.values(point -> Matrices.flatten(matrix(point, 0)), reported);
    return new MatrixDistribution(Tastes.lastRows(flat, count(), count()), skipped(), false);
  }
}

package org.ldvfit.latent.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ldvfit.latent.random.CoefficientRoot;
import org.ldvfit.latent.random.RandomCoefficients;
import org.ldvfit.linalg.DualNumber;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Parameter;

/**
 * Another structure's errors plus normal random coefficients, whose parameters come last. With
 * choices the other errors are drawn anew in each task. A panel's random effect is one of the
 * coefficients, so that it can be correlated with the rest.
 */
public record MixedErrors(ErrorStructure base, CoefficientRoot root, boolean freeScale)
    implements ErrorStructure {
  /** A first guess at each coefficient's spread, as a share of that of the errors. */
  private static final double FIRST_SPREAD = 0.5;

  @Override
  public RandomCoefficients random() {
    return root.random();
  }

  @Override
  public List<Parameter> parameters() {
    return Stream.concat(base.parameters().stream(), random().parameters().stream()).toList();
  }

  @Override
  public ErrorStructure fittedTo(Placement placement, double[] unitWeights) {
    return new MixedErrors(base.fittedTo(placement, unitWeights), root, freeScale);
  }

  @Override
  public ErrorStructure scaledTo(Placement placement, Inequalities seen) {
    double[][] loadings = new double[seen.count()][];
    Arrays.setAll(loadings, k -> seen.apply(k, placement.loadings()));
    return new MixedErrors(base, CoefficientRoot.suiting(random(), loadings, true), freeScale);
  }

  @Override
  public Coordinates locate(Placement placement, Inequalities seen, int[] start) {
    double[][] loadings = new double[seen.count()][];
    Arrays.setAll(loadings, k -> root.standardise(seen.apply(k, placement.loadings())));
    int[] task = Arrays.stream(seen.row()).map(row -> placement.unit()[row]).toArray();
    return base.locate(placement, seen, start).with(task, loadings);
  }

  @Override
  public UnitErrors unitErrors(LatentBounds rows, int[] sequence) {
    return rows.level() == null
        ? new SlopeErrors(rows, random().count())
        : new TaskErrors(rows, sequence, random().count());
  }

  private <T> T[] ofBase(T[] parameters) {
    return Arrays.copyOf(parameters, base.size());
  }

  private <T> T[] ofRoot(T[] parameters) {
    return Arrays.copyOfRange(parameters, base.size(), parameters.length);
  }

  private static DualNumber[] join(DualNumber[] first, DualNumber[] second) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(DualNumber[]::new);
  }

  @Override
  public DualNumber[] elements(DualNumber[] parameters) {
    double[][] identity = Symmetric.diagonal(random().count(), 1);
    return join(
        base.elements(ofBase(parameters)),
        Matrices.flatten(root.covariance(ofRoot(parameters), identity)));
  }

  @Override
  public DualNumber[] report(DualNumber[] parameters, double scale) {
    DualNumber[] spreads = root.report(ofRoot(parameters), root.whitener());
    DualNumber factor = normaliser(parameters).multiply(scale);
    for (int k = 0; k < random().count(); k++) {
      spreads[k] = spreads[k].multiply(factor);
    }
    return join(base.report(ofBase(parameters), scale), spreads);
  }

  @Override
  public DualNumber normaliser(DualNumber[] parameters) {
    return base.normaliser(ofBase(parameters));
  }

  @Override
  public double latentScale() {
    return base.latentScale();
  }

  @Override
  public double[] fromReport(double[] reported, double scale) {
    double[] own = base.fromReport(Arrays.copyOf(reported, base.size()), scale);
    double factor = scale * Dual.values(p -> new DualNumber[] {base.normaliser(p)}, own)[0];
    double[][] map =
        Arrays.stream(root.whitener())
            .map(row -> Vectors.times(factor, row))
            .toArray(double[][]::new);
    return Vectors.join(own, root.fromReport(reported, map));
  }

  @Override
  public Guess guess(double pooledSd, double nearCorrelation, double farCorrelation) {
    Guess guess = base.guess(pooledSd, nearCorrelation - Math.max(0, farCorrelation), 0);
    return new Guess(
        Vectors.join(guess.parameters(), root.start(FIRST_SPREAD * pooledSd)),
        guess.coefficientFactor());
  }

  @Override
  public List<Restart> restarts() {
    return base.restarts();
  }

  @Override
  public double[] comparable(double[] parameters) {
    return Vectors.withPart(parameters, 0, base.comparable(Arrays.copyOf(parameters, base.size())));
  }

  @Override
  public List<Boundary> boundaries(double[] parameters, double[] standardErrors) {
    int first = base.size();
    List<Boundary> edges =
        new ArrayList<>(
            base.boundaries(
                Arrays.copyOf(parameters, first), Arrays.copyOf(standardErrors, first)));
    root.boundaries(
            Arrays.copyOfRange(parameters, first, size()),
            Arrays.copyOfRange(standardErrors, first, size()),
            freeScale)
        .forEach(edge -> edges.add(edge.after(first)));
    return edges;
  }

  @Override
  public List<double[]> nearbySingular(double[] parameters, double[] standardErrors) {
    return base
        .nearbySingular(
            Arrays.copyOf(parameters, base.size()), Arrays.copyOf(standardErrors, base.size()))
        .stream()
        .map(own -> Vectors.withPart(parameters, 0, own))
        .toList();
  }

  @Override
  public ErrorDistribution distribution(double[] reported) {
    return new MixedDistribution(
        base.distribution(Arrays.copyOf(reported, base.size())), random().covariance(reported));
  }
}

package org.ldvfit.latent.errors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ldvfit.linalg.DualNumber;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Parameter;

/**
 * The errors of a system: a covariance between the equations within a row and, in a panel, another
 * between their random effects.
 *
 * <p>The working parameters are the logs of the free standard deviations, the coordinates that
 * {@link UnstructuredCovariance} gives the identified correlations, and the elements of the
 * effects' triangular factor, in which a variance of zero or a correlation of one is an ordinary
 * point.
 *
 * @param ownScale for each equation, whether its standard deviation is free; otherwise it is 1
 * @param inUnit null without random effects
 */
public record SystemCovariance(
    List<String> names, boolean[] ownScale, SeenTogether inRow, SeenTogether inUnit) {
  /** An element of the effects' factor within this many standard errors of zero is at zero. */
  private static final double AT_ZERO = 0.05;

  private static final double FIRST_EFFECT_SD = 0.6;

  private int count() {
    return names.size();
  }

  private int[] scaled() {
    return IntStream.range(0, count()).filter(k -> ownScale[k]).toArray();
  }

  private int firstOfEffects() {
    return scaled().length + inRow.pairs().size();
  }

  public int size() {
    return firstOfEffects() + (inUnit == null ? 0 : count() + inUnit.pairs().size());
  }

  public boolean isIndependent() {
    return size() == scaled().length;
  }

  public List<Parameter> parameters() {
    List<Parameter> parameters = new ArrayList<>();
    name(parameters, "", scaled(), inRow);
    if (inUnit != null) {
      name(parameters, "_re", IntStream.range(0, count()).toArray(), inUnit);
    }
    return parameters;
  }

  private void name(List<Parameter> parameters, String suffix, int[] sds, SeenTogether seen) {
    for (int k : sds) {
      parameters.add(
          Parameter.ofErrors("sigma" + suffix + ":" + names.get(k), Parameter.Range.POSITIVE));
    }
    for (SeenTogether.Pair pair : seen.pairs()) {
      parameters.add(
          Parameter.ofErrors(correlationName(suffix, pair), Parameter.Range.CORRELATION));
    }
  }

  private String correlationName(String suffix, SeenTogether.Pair pair) {
    return "cor" + suffix + ":" + names.get(pair.first()) + ":" + names.get(pair.second());
  }

  /** The covariance within a row, over the equations in the order of its factor. */
  private UnstructuredCovariance unstructured() {
    return new UnstructuredCovariance(names, scaled().length > 0);
  }

  /** Where each of the parameters before the effects' lies among those of that covariance. */
  private int[] placesInUnstructured() {
    int sds = scaled().length > 0 ? count() : 0;
    return IntStream.concat(
            Arrays.stream(scaled()).map(inRow::place),
            inRow.cells().stream()
                .mapToInt(cell -> sds + cell.second() * (cell.second() - 1) / 2 + cell.first()))
        .toArray();
  }

  private DualNumber[] inUnstructured(DualNumber[] parameters) {
    DualNumber[] all = new DualNumber[unstructured().size()];
    Arrays.fill(all, Dual.constant(0));
    int[] places = placesInUnstructured();
    for (int k = 0; k < places.length; k++) {
      all[places[k]] = parameters[k];
    }
    return all;
  }

  private double[] fromUnstructured(double[] all) {
    return Arrays.stream(placesInUnstructured()).mapToDouble(k -> all[k]).toArray();
  }

  private DualNumber[][] ofRow(DualNumber[] parameters) {
    return byEquation(unstructured().elements(inUnstructured(parameters)), inRow);
  }

  private DualNumber[][] ofEffects(DualNumber[] parameters) {
    DualNumber[][] root = Matrices.zeros(count());
    if (inUnit == null) {
      return root;
    }
    int next = firstOfEffects();
    for (int k = 0; k < count(); k++) {
      root[inUnit.place(k)][inUnit.place(k)] = parameters[next++];
    }
    for (SeenTogether.Pair cell : inUnit.cells()) {
      root[cell.second()][cell.first()] = parameters[next++];
    }
    return byEquation(Matrices.flatten(Matrices.timesTranspose(root)), inUnit);
  }

  private DualNumber[][] byEquation(DualNumber[] cells, SeenTogether seen) {
    DualNumber[][] matrix = new DualNumber[count()][count()];
    for (int i = 0; i < count(); i++) {
      for (int j = 0; j < count(); j++) {
        matrix[i][j] = cells[seen.place(i) * count() + seen.place(j)];
      }
    }
    return matrix;
  }

  /** What {@link SystemErrors} read: the matrix within a row, then any matrix of the effects. */
  public DualNumber[] elements(DualNumber[] parameters) {
    DualNumber[][] rows = ofRow(parameters);
    return Matrices.flatten(
        inUnit == null
            ? rows
            : Stream.of(rows, ofEffects(parameters))
                .flatMap(Arrays::stream)
                .toArray(DualNumber[][]::new));
  }

  /** The reported coefficients, with each equation's errors multiplied by its scale. */
  public DualNumber[] report(DualNumber[] parameters, double[] scales) {
    List<DualNumber> reported = new ArrayList<>();
    report(reported, ofRow(parameters), scaled(), scales, inRow);
    if (inUnit != null) {
      report(
          reported, ofEffects(parameters), IntStream.range(0, count()).toArray(), scales, inUnit);
    }
    return reported.toArray(new DualNumber[0]);
  }

  private static void report(
      List<DualNumber> reported,
      DualNumber[][] matrix,
      int[] sds,
      double[] scales,
      SeenTogether seen) {
    for (int k : sds) {
      reported.add(matrix[k][k].sqrt().multiply(scales[k]));
    }
    for (SeenTogether.Pair pair : seen.pairs()) {
      int i = pair.first();
      int j = pair.second();
      reported.add(matrix[i][j].divide(matrix[i][i].multiply(matrix[j][j]).sqrt()));
    }
  }

  /** The inverse of {@link #report}. Values out of range give NaN or an infinity. */
  public double[] fromReport(double[] reported, double[] scales) {
    int[] scaled = scaled();
    double[] own = new double[unstructured().size()];
    Arrays.fill(own, 1);
    for (int k = 0; k < scaled.length; k++) {
      own[inRow.place(scaled[k])] = reported[k] / scales[scaled[k]];
    }
    double[][] root = inRow.factor(Arrays.copyOfRange(reported, scaled.length, firstOfEffects()));
    int next = scaled.length > 0 ? count() : 0;
    for (int j = 0; j < count(); j++) {
      for (int i = j + 1; i < count(); i++) {
        own[next++] = Vectors.dot(root[i], root[j]);
      }
    }
    double[] parameters =
        Arrays.copyOf(fromUnstructured(unstructured().fromReport(own, 1)), size());
    if (inUnit != null) {
      double[][] loadings = effectLoadings(reported);
      next = firstOfEffects();
      double[][] effects = new double[count()][];
      for (int k = 0; k < count(); k++) {
        effects[inUnit.place(k)] = Vectors.times(1 / scales[k], loadings[k]);
        boolean positive = reported[next] > 0;
        parameters[next++] = positive ? effects[inUnit.place(k)][inUnit.place(k)] : Double.NaN;
      }
      for (SeenTogether.Pair cell : inUnit.cells()) {
        parameters[next++] = effects[cell.second()][cell.first()];
      }
    }
    return parameters;
  }

  /** For each equation, its row's own error as a combination of standard normal variables. */
  public double[][] rowLoadings(double[] reported) {
    int[] scaled = scaled();
    double[] sds = new double[count()];
    Arrays.fill(sds, 1);
    for (int k = 0; k < scaled.length; k++) {
      sds[scaled[k]] = reported[k];
    }
    return loadings(sds, Arrays.copyOfRange(reported, scaled.length, firstOfEffects()), inRow);
  }

  /** The same for its random effect, on no variables if there is none. */
  public double[][] effectLoadings(double[] reported) {
    int first = firstOfEffects();
    return inUnit == null
        ? new double[count()][0]
        : loadings(
            Arrays.copyOfRange(reported, first, first + count()),
            Arrays.copyOfRange(reported, first + count(), size()),
            inUnit);
  }

  private double[][] loadings(double[] sds, double[] correlations, SeenTogether seen) {
    double[][] root = seen.factor(correlations);
    double[][] loadings = new double[count()][];
    Arrays.setAll(loadings, k -> Vectors.times(sds[k], root[seen.place(k)]));
    return loadings;
  }

  /** No correlation, standard deviations of one, and effects of a moderate size. */
  public double[] start() {
    double[] parameters = new double[size()];
    if (inUnit != null) {
      Arrays.fill(parameters, firstOfEffects(), firstOfEffects() + count(), FIRST_EFFECT_SD);
    }
    return parameters;
  }

  /** Each correlation in turn at each of these sizes, with both signs. */
  public List<ErrorStructure.Restart> restarts(double... sizes) {
    List<ErrorStructure.Restart> restarts = new ArrayList<>();
    for (int k = scaled().length; k < size(); k++) {
      boolean ofRow = k < firstOfEffects();
      for (int s = 0; s < 2 * sizes.length && (ofRow || k >= firstOfEffects() + count()); s++) {
        double r = sizes[s / 2] * (s % 2 == 0 ? 1 : -1);
        double value = ofRow ? r / (1 + Math.sqrt(1 - r * r)) : r * FIRST_EFFECT_SD;
        restarts.add(new ErrorStructure.Restart(k, value));
      }
    }
    return restarts;
  }

  /** The edges that an estimate with these standard errors lies on. */
  public List<Boundary> boundaries(double[] parameters, double[] standardErrors) {
    List<Boundary> boundaries = new ArrayList<>();
    double[] all = Dual.values(this::inUnstructured, parameters);
    for (Boundary edge : unstructured().boundaries(all, new double[all.length])) {
      boundaries.add(Boundary.singular(identifiedAmong(edge.coefficients())));
    }
    int first = firstOfEffects();
    IntPredicate atZero =
        k -> Math.abs(parameters[k]) < AT_ZERO * Math.min(1, zeroIfUnknown(standardErrors[k]));
    if (inUnit != null && IntStream.range(first, first + count()).anyMatch(atZero)) {
      double[] scales = new double[count()];
      Arrays.fill(scales, 1);
      double[] reported = Dual.values(point -> report(point, scales), parameters);
      IntPredicate atEdge = k -> k >= first + count() || (atZero.test(k) && reported[k] < 0.01);
      int[] coefficients = IntStream.range(first, size()).filter(atEdge).toArray();
      boundaries.add(new Boundary("SINGULAR_EFFECTS", coefficients, false, true));
    }
    return boundaries;
  }

  /** Which of the correlations here are among these of the unstructured covariance; else all. */
  private int[] identifiedAmong(int[] coefficients) {
    List<Parameter> all = unstructured().parameters();
    Set<String> named =
        Arrays.stream(coefficients).mapToObj(k -> all.get(k).name()).collect(Collectors.toSet());
    List<SeenTogether.Pair> cells = inRow.cells();
    int first = scaled().length;
    int[] found =
        IntStream.range(first, firstOfEffects())
            .filter(k -> named.contains(correlationName("", cells.get(k - first))))
            .toArray();
    return found.length > 0 ? found : IntStream.range(first, firstOfEffects()).toArray();
  }

  /** Parameters whose covariance within a row is singular, within about a standard error. */
  public List<double[]> nearbySingular(double[] parameters, double[] standardErrors) {
    return unstructured()
        .nearbySingular(
            Dual.values(this::inUnstructured, parameters),
            Dual.values(this::inUnstructured, standardErrors))
        .stream()
        .map(all -> Vectors.withPart(parameters, 0, fromUnstructured(all)))
        .toList();
  }

  private static double zeroIfUnknown(double value) {
    return Double.isNaN(value) ? 0 : value;
  }
}

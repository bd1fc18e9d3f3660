package org.ldvfit.latent.logit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ldvfit.latent.box.WorkingParameters;
import org.ldvfit.latent.errors.Dual;
import org.ldvfit.latent.errors.PanelCovariance;
import org.ldvfit.latent.random.Shape;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Report;

/**
 * The optimiser's vector, and its maps to and from the reported one. It holds the linear
 * coefficients and thresholds as a probit's does, then the centres of the nonlinear coefficients,
 * and then the root of the random ones' covariance. A report has every column in its own place.
 */
final class LogitParameters {
  private final LogitSample sample;
  private final Logit logit;
  private final WorkingParameters linear;
  private final int[] nonlinear;

  /** An ordered model reports no coefficient for its first column. */
  private final int hidden;

  /** The model at one value of the vector. Only a nonlinear coefficient has a centre. */
  record Point(WorkingParameters.Point linear, double[] centres, Population population) {}

  LogitParameters(LogitSample sample) {
    this.sample = sample;
    logit = sample.logit();
    linear = new WorkingParameters(sample.linear(), PanelCovariance.independent(false));
    nonlinear = logit.nonlinearColumns();
    hidden = sample.linear().rows().category() == null ? 0 : 1;
  }

  int size() {
    return firstOfRoot() + logit.random().size();
  }

  int firstOfRoot() {
    return linear.size() + nonlinear.length;
  }

  /** The working parameter that is the centre of a nonlinear column's coefficient. */
  int centreOf(int column) {
    return linear.size() + Arrays.binarySearch(nonlinear, column);
  }

  /** The reported coefficient of a column. */
  int placeOf(int column) {
    return column - hidden;
  }

  Point at(double[] vector) {
    double[] centres = new double[logit.kernelSize()];
    for (int column : nonlinear) {
      centres[logit.inKernel(column)] = vector[centreOf(column)];
    }
    double[] means = new double[logit.random().count()];
    Arrays.setAll(means, k -> centres[k] + Vectors.dot(sample.meanMap()[k], vector));
    return new Point(
        linear.at(Arrays.copyOf(vector, linear.size())),
        centres,
        new Population(means, sample.root().root(vector)));
  }

  /** From the kernel's random coefficients to those in the data's own units. */
  double[][] units() {
    double money = sample.linear().scale();
    double[][] units = new double[logit.random().count()][];
    Arrays.setAll(units, k -> Vectors.times(money, sample.root().whitener()[k]));
    if (logit.inWtpSpace() && logit.scale() < units.length) {
      units[logit.scale()][logit.scale()] = 1 / money;
    }
    return units;
  }

  /** The same for their underlying variables: a lognormal's unit only moves its centre. */
  private double[][] underlyingUnits() {
    double[][] units = units();
    for (int k = 0; k < units.length; k++) {
      units[k][k] = logit.shape(k) == Shape.NORMAL ? units[k][k] : 1;
    }
    return units;
  }

  private double unit(int column) {
    int k = logit.inKernel(column);
    return column == logit.price() ? 1 / sample.linear().scale() : units()[k][k];
  }

  private boolean isLogged(int column) {
    return logit.shape(logit.inKernel(column)) != Shape.NORMAL;
  }

  /** Where the linear part's coefficients are reported. */
  private int[] linearPlaces() {
    return IntStream.range(0, firstOfRoot())
        .filter(place -> Arrays.binarySearch(nonlinear, place + hidden) < 0)
        .toArray();
  }

  Report report(double[] vector) {
    double[] values = new double[size()];
    double[][] slopes = new double[size()][size()];
    Report part = linear.report(Arrays.copyOf(vector, linear.size()));
    int[] places = linearPlaces();
    for (int i = 0; i < places.length; i++) {
      values[places[i]] = part.coefficients()[i];
      for (int j = 0; j < places.length; j++) {
        slopes[j][places[i]] = part.slopes()[j][i];
      }
    }
    for (int column : nonlinear) {
      double centre = vector[centreOf(column)];
      values[placeOf(column)] =
          isLogged(column) ? centre + Math.log(unit(column)) : centre * unit(column);
      slopes[centreOf(column)][placeOf(column)] = isLogged(column) ? 1 : unit(column);
    }
    int first = firstOfRoot();
    double[][] units = underlyingUnits();
    Dual spreads =
        Dual.of(own -> sample.root().report(own, units), Arrays.copyOfRange(vector, first, size()));
    System.arraycopy(spreads.values(), 0, values, first, size() - first);
    for (int j = first; j < size(); j++) {
      System.arraycopy(spreads.slopes()[j - first], 0, slopes[j], first, size() - first);
    }
    return new Report(values, slopes);
  }

  double[] fromReport(double[] reported) {
    double[] own = Arrays.stream(linearPlaces()).mapToDouble(place -> reported[place]).toArray();
    double[] vector = Arrays.copyOf(linear.fromReport(own), firstOfRoot());
    for (int column : nonlinear) {
      double value = reported[placeOf(column)];
      vector[centreOf(column)] =
          isLogged(column) ? value - Math.log(unit(column)) : value / unit(column);
    }
    return WorkingParameters.insideModel(
        Vectors.join(vector, sample.root().fromReport(reported, underlyingUnits())));
  }
}

package org.ldvfit.duration;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ldvfit.duration.FamilySpecification.Part;
import org.ldvfit.duration.family.Jet;
import org.ldvfit.duration.family.Predictor;
import org.ldvfit.duration.family.Start;
import org.ldvfit.linalg.ColumnBasis;
import org.ldvfit.linalg.Handover;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.model.Regressors;
import org.ldvfit.model.Report;
import org.ldvfit.work.Work;

/**
 * The predictors of a {@link FamilySpecification} in working parameters. Each predictor's
 * regressors are orthonormal, and one that is measured in time is divided by the spread of the
 * times.
 */
final class FamilyDesign {
  private final List<Part> parts;
  private final int rows;
  private final double[] weights;
  private final double[] offsets;

  /** Null for a predictor without regressors. */
  private final ColumnBasis[] bases;

  private final double[] units;

  /** The predictor that each parameter moves. */
  private final int[] owners;

  FamilyDesign(
      FamilySpecification specification, Handover x, double[] offsets, Observed seen, Work work) {
    parts = specification.parts();
    rows = seen.size();
    weights = seen.weights();
    this.offsets = offsets;
    bases = new ColumnBasis[parts.size()];
    units = new double[parts.size()];
    owners = new int[specification.layout().size()];
    double[] columns = x.take();
    double spread = seen.spread(specification.family().isLogged());
    for (int k = 0; k < bases.length; k++) {
      Part part = parts.get(k);
      units[k] = Math.pow(spread, part.predictor().timePower());
      Arrays.fill(owners, part.first(), part.first() + part.size(), k);
      if (part.firstColumn() >= 0) {
        int from = part.firstColumn() * rows;
        double[] own = Arrays.copyOfRange(columns, from, from + part.size() * rows);
        bases[k] = ColumnBasis.orthonormalize(new Handover(own), weights, work);
      }
    }
  }

  List<Part> parts() {
    return parts;
  }

  int size() {
    return owners.length;
  }

  int[] owners() {
    return owners;
  }

  double[] offsets() {
    return offsets;
  }

  /** A new copy of the index's regressors, as the user gave them. */
  double[] indexColumns() {
    int size = bases[0].columns();
    double[][] triangle = Symmetric.transpose(bases[0].toBasisMatrix(size));
    Regressors orthonormal = new Regressors(rows, bases[0].orthonormal(), null);
    double[] columns = new double[rows * size];
    for (int j = 0; j < size; j++) {
      System.arraycopy(orthonormal.times(triangle[j]), 0, columns, j * rows, rows);
    }
    return columns;
  }

  /** One thread's view of a row: its predictors, and how fast each parameter moves its own. */
  final class Cursor {
    private final double[] point;
    private final Jet[] variables;
    private final double[] rates = new double[size()];

    Cursor(double[] point, boolean withDerivatives) {
      this.point = point;
      variables = Jet.numbers(new double[parts.size()]);
      for (int k = 0; withDerivatives && k < variables.length; k++) {
        variables[k] = Jet.variable(0, k, variables.length);
      }
    }

    Jet[] moveTo(int row) {
      Jet[] predictors = new Jet[variables.length];
      for (int k = 0, j = 0; k < predictors.length; k++) {
        double value = k == 0 && offsets != null ? offsets[row] : parts.get(k).fixed();
        double[] columns = bases[k] == null ? null : bases[k].orthonormal();
        for (int cell = row; j < rates.length && owners[j] == k; j++, cell += rows) {
          rates[j] = columns == null ? units[k] : units[k] * columns[cell];
          value += rates[j] * point[j];
        }
        predictors[k] = variables[k].at(value);
      }
      return predictors;
    }

    double[] rates() {
      return rates;
    }

    /** A function of this row's predictors as one of the working parameters. */
    Jet lift(Jet jet) {
      return jet.inCoefficients(owners, rates);
    }
  }

  double[] toWorking(double[] coefficients) {
    double[] point = new double[size()];
    for (int k = 0; k < bases.length; k++) {
      Part part = parts.get(k);
      double[] own =
          bases[k] == null ? part.of(coefficients) : bases[k].toBasis(part.of(coefficients));
      for (int j = 0; j < own.length; j++) {
        point[part.first() + j] =
            part.is(Predictor.Role.ROOT) ? Math.sqrt(own[j]) : own[j] / units[k];
      }
    }
    return point;
  }

  Report report(double[] point) {
    double[] coefficients = new double[size()];
    double[][] slopes = new double[size()][size()];
    for (int k = 0; k < bases.length; k++) {
      int first = parts.get(k).first();
      int size = parts.get(k).size();
      double[][] map =
          bases[k] == null ? Symmetric.diagonal(size, 1) : bases[k].fromBasisMatrix(size);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          slopes[first + j][first + i] = units[k] * map[i][j];
          coefficients[first + i] += units[k] * map[i][j] * point[first + j];
        }
      }
      if (parts.get(k).is(Predictor.Role.ROOT)) {
        coefficients[first] = point[first] * point[first];
        slopes[first][first] = 2 * point[first];
      }
    }
    return new Report(coefficients, slopes);
  }

  /** The point of a {@link Start}, whose simpler model was fitted to {@link #indexColumns}. */
  double[] start(Start start, double[] location, double scale) {
    double[] values = start.fromScale().apply(scale);
    double[] point = new double[size()];
    setConstant(point, 0, -values[0] * start.origin());
    double[] inBasis = bases[0].toBasis(location);
    for (int j = 0; j < parts.get(0).size(); j++) {
      point[j] += values[0] * inBasis[j] / units[0];
    }
    for (int k = 1; k < bases.length; k++) {
      setConstant(point, k, values[k]);
    }
    return point;
  }

  /** Brings a predictor as near to this value in every row as its regressors allow. */
  void setConstant(double[] point, int predictor, double value) {
    Part part = parts.get(predictor);
    double total = Arrays.stream(weights).sum();
    for (int j = 0; j < part.size(); j++) {
      double mean = bases[predictor] == null ? 1 : 0;
      for (int i = 0; bases[predictor] != null && i < rows; i++) {
        mean += weights[i] / total * bases[predictor].orthonormal()[i + j * rows];
      }
      point[part.first() + j] = mean * value / units[predictor];
    }
  }

  /** Of the coefficients that belong with a working parameter, those that a direction moves. */
  IntStream movedBy(int parameter, double[] direction) {
    ColumnBasis basis = bases[owners[parameter]];
    Part part = parts.get(owners[parameter]);
    return basis == null
        ? IntStream.of(parameter)
        : Arrays.stream(basis.movedBy(part.of(direction), 1e-3)).map(j -> part.first() + j);
  }
}

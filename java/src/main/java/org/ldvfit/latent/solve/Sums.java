package org.ldvfit.latent.solve;

/** Sums over units: a few numbers, a vector, and perhaps a symmetric matrix. */
public final class Sums {
  double logLikelihood;

  /** The variance that simulation gives the log-likelihood. */
  double logLikelihoodVariance;

  /** The expected proposals of an acceptance-rejection sampler, for one draw of each unit. */
  double proposals;

  final double[] vector;

  /** Only the lower triangle is kept while summing. */
  private final double[][] matrix;

  Sums(int size, boolean withMatrix) {
    vector = new double[size];
    matrix = new double[withMatrix ? size : 0][size];
  }

  void addVector(double weight, double[] term) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] += weight * term[i];
    }
  }

  void addOuterProduct(double weight, double[] term) {
    for (int i = 0; i < matrix.length; i++) {
      double factor = weight * term[i];
      double[] row = matrix[i];
      for (int j = 0; j <= i; j++) {
        row[j] += factor * term[j];
      }
    }
  }

  /** Adds half of a multiple of the term to row j, and half to column j. */
  void addHalves(int j, double weight, double[] term) {
    double half = 0.5 * weight;
    double[] row = matrix[j];
    for (int k = 0; k <= j; k++) {
      row[k] += half * term[k];
    }
    for (int i = j; i < matrix.length; i++) {
      matrix[i][j] += half * term[i];
    }
  }

  void add(Sums other) {
    logLikelihood += other.logLikelihood;
    logLikelihoodVariance += other.logLikelihoodVariance;
    proposals += other.proposals;
    addVector(1, other.vector);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j <= i; j++) {
        matrix[i][j] += other.matrix[i][j];
      }
    }
  }

  double[][] matrix() {
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < i; j++) {
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}

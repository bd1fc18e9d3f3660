package org.ldvfit.linalg;

import java.util.Arrays;

/** A linear subspace, held as orthonormal vectors that span it. */
record Subspace(double[][] span, int ambient) {
  static Subspace whole(int size) {
    return new Subspace(Symmetric.diagonal(size, 1), size);
  }

  int dimension() {
    return span.length;
  }

  double[] coordinates(double[] vector) {
    return Vectors.times(span, vector);
  }

  double[] project(double[] vector) {
    return combine(coordinates(vector));
  }

  /** The part orthogonal to a vector, which must not be orthogonal to the whole subspace. */
  Subspace orthogonalTo(double[] vector) {
    // A Householder reflection turns the vector's projection into the last spanning vector.
    double[] mirror = coordinates(vector);
    int last = mirror.length - 1;
    mirror[last] += Math.copySign(Vectors.norm(mirror), mirror[last]);
    mirror = Vectors.times(1 / Vectors.norm(mirror), mirror);
    double[] normal = combine(mirror);
    double[][] reflected = Arrays.copyOf(span, last);
    for (int k = 0; k < last; k++) {
      reflected[k] = Vectors.plus(span[k], -2 * mirror[k], normal);
    }
    return new Subspace(reflected, ambient);
  }

  private double[] combine(double[] coordinates) {
    double[] vector = new double[ambient];
    for (int k = 0; k < span.length; k++) {
      for (int j = 0; j < ambient; j++) {
        vector[j] += coordinates[k] * span[k][j];
      }
    }
    return vector;
  }
}

package org.ldvfit.latent.errors;

/**
 * One chooser's comparisons over several tasks. Each task has its own errors, and all share the
 * chooser's random coefficients. The elements are the errors' covariance and then the
 * coefficients', each row after row.
 */
final class TaskErrors extends MatrixErrors {
  private final int effects;
  private final int[] task;
  private final double[][] loadings;

  TaskErrors(LatentBounds rows, int[] sequence, int effects) {
    super(rows, sequence);
    this.effects = effects;
    task = rows.coordinates().task();
    loadings = rows.coordinates().loadings();
  }

  @Override
  int width(double[] elements) {
    return (int) Math.sqrt(elements.length - effects * effects);
  }

  @Override
  double covariance(double[] elements, int width, int a, int b) {
    double sum = task[a] == task[b] ? super.covariance(elements, width, a, b) : 0;
    for (int i = 0, cell = width * width; i < effects; i++) {
      for (int j = 0; j < effects; j++) {
        sum += loadings[a][i] * loadings[b][j] * elements[cell++];
      }
    }
    return sum;
  }

  @Override
  void addScore(double[] elementScore, int width, int a, int b, double score) {
    if (task[a] == task[b]) {
      super.addScore(elementScore, width, a, b, score);
    }
    for (int i = 0, cell = width * width; i < effects; i++) {
      for (int j = 0; j < effects; j++) {
        elementScore[cell++] += loadings[a][i] * loadings[b][j] * score;
      }
    }
  }
}

package org.ldvfit.latent.errors;

/**
 * The errors of one unit of a system. An entry's level is its equation, and its time names its row
 * of the data: entries share their own errors only within a row, and their effects always.
 */
public final class SystemErrors extends MatrixErrors {
  private final int equations;
  private final int[] level;

  /** Null without random effects, when a unit is one row. */
  private final double[] occasion;

  public SystemErrors(LatentBounds entries, int[] sequence, int equations) {
    super(entries, sequence);
    this.equations = equations;
    level = entries.level();
    occasion = entries.time();
  }

  @Override
  double covariance(double[] elements, int width, int a, int b) {
    int cell = level[a] * equations + level[b];
    if (occasion == null) {
      return elements[cell];
    }
    return elements[equations * equations + cell]
        + (occasion[a] == occasion[b] ? elements[cell] : 0);
  }

  @Override
  void addScore(double[] elementScore, int width, int a, int b, double score) {
    int cell = level[a] * equations + level[b];
    if (occasion != null) {
      elementScore[equations * equations + cell] += score;
    }
    if (occasion == null || occasion[a] == occasion[b]) {
      elementScore[cell] += score;
    }
  }
}

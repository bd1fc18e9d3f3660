package org.ldvfit.normal;

/** The derivatives, lane by lane, of a truncated draw in one of its standardised bounds. */
record Slopes(double[] logProbability, double[] draw) {
  static Slopes[] allocate(int steps, int lanes) {
    Slopes[] slopes = new Slopes[steps];
    for (int t = 0; t < steps; t++) {
      slopes[t] = new Slopes(new double[lanes], new double[lanes]);
    }
    return slopes;
  }
}

package org.ldvfit.duration.family;

/** The standard logistic distribution. */
final class LogisticLaw implements Law {
  @Override
  public double quantile(double probability) {
    return Math.log(probability) - Math.log1p(-probability);
  }

  @Override
  public void addDensity(double u, Term term) {
    double z = u + term.constant;
    double odds = Math.exp(-Math.abs(z));
    double larger = 1 / (1 + odds);
    term.add(
        u,
        -Math.abs(z) - 2 * Math.log1p(odds),
        -Math.copySign((1 - odds) * larger, z),
        -2 * odds * larger * larger);
  }

  @Override
  public void addSurvival(double u, Term term) {
    addTail(u, 1, term);
  }

  @Override
  public void addCdf(double u, Term term) {
    addTail(u, -1, term);
  }

  /** F(b) - F(a) is F(b) S(a) (1 - exp(a - b)). */
  @Override
  public void addInterval(double u, double width, Term term) {
    addSurvival(u, term);
    addCdf(u + width, term);
    ExponentialCdf gap = ExponentialCdf.at(width);
    term.addScaleOnly(gap.log(), -gap.first(), gap.second());
  }

  private static void addTail(double u, int side, Term term) {
    double z = side * (u + term.constant);
    double odds = Math.exp(-Math.abs(z));
    double larger = 1 / (1 + odds);
    double hazard = z > 0 ? larger : odds * larger;
    term.add(u, -Math.max(z, 0) - Math.log1p(odds), -side * hazard, -odds * larger * larger);
  }
}

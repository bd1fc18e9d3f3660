package org.ldvfit.duration.family;

/** The logarithm of a unit exponential: S(z) = exp(-exp(z)). */
final class ExtremeValueLaw implements Law {
  @Override
  public double quantile(double probability) {
    return Math.log(-Math.log1p(-probability));
  }

  @Override
  public void addDensity(double u, Term term) {
    double z = u + term.constant;
    double hazard = Math.exp(z);
    term.add(u, z - hazard, 1 - hazard, -hazard);
  }

  @Override
  public void addSurvival(double u, Term term) {
    double hazard = Math.exp(u + term.constant);
    term.add(u, -hazard, -hazard, -hazard);
  }

  @Override
  public void addHazard(double u, Term term) {
    term.add(u, u + term.constant, 1, 0);
  }

  @Override
  public void addCdf(double u, Term term) {
    ExponentialCdf cdf = ExponentialCdf.atLog(u + term.constant);
    term.add(u, cdf.log(), cdf.first(), cdf.second());
  }

  /** S(a) - S(b) is S(a) F(m), where exp(m) = exp(b) - exp(a). Nothing is subtracted. */
  @Override
  public void addInterval(double u, double width, Term term) {
    addSurvival(u, term);
    double end = u + width;
    ExponentialCdf gap = ExponentialCdf.at(width);
    ExponentialCdf cdf = ExponentialCdf.atLog(end + term.constant + gap.log());
    term.add(end + gap.first(), end + gap.second(), cdf.log(), cdf.first(), cdf.second());
  }
}

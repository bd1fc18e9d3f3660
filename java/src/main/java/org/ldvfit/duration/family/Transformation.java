package org.ldvfit.duration.family;

/** A family under which some rising function z of the time has a standard {@link Law}. */
abstract class Transformation implements Family {
  private final Law law;

  Transformation(Law law) {
    this.law = law;
  }

  /** The standardised error z of a time that is in range. */
  abstract Jet error(double time, Jet[] predictors);

  /** The log of the derivative of z in the time. */
  abstract Jet logSlope(double time, Jet[] predictors);

  @Override
  public boolean isLogged() {
    return true;
  }

  @Override
  public final Jet logDensity(double time, Jet[] predictors) {
    return through(law::addDensity, time, predictors).plus(logSlope(time, predictors));
  }

  @Override
  public final Jet logHazard(double time, Jet[] predictors) {
    return through(law::addHazard, time, predictors).plus(logSlope(time, predictors));
  }

  @Override
  public final Jet logSurvival(double time, Jet[] predictors) {
    return isLogged() && time <= 0
        ? predictors[0].constant(0)
        : through(law::addSurvival, time, predictors);
  }

  @Override
  public final Jet logCdf(double time, Jet[] predictors) {
    return through(law::addCdf, time, predictors);
  }

  @Override
  public double response(double[] predictors) {
    return quantile(-Math.expm1(law.logSurvival(0)), predictors);
  }

  private Jet through(Piece piece, double time, Jet[] predictors) {
    Jet z = error(time, predictors);
    Term term = new Term();
    piece.add(z.value(), term);
    return z.apply(term.value, term.shift, term.shiftShift);
  }

  private interface Piece {
    void add(double z, Term term);
  }
}

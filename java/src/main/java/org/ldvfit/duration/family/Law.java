package org.ldvfit.duration.family;

/**
 * The standard distribution of the error. Each method adds a log probability at z = u +
 * term.constant to a term, in a form that keeps its digits in both tails.
 */
public interface Law {
  void addDensity(double u, Term term);

  void addSurvival(double u, Term term);

  void addCdf(double u, Term term);

  /** The probability between u and u + width, however narrow the interval. */
  void addInterval(double u, double width, Term term);

  double quantile(double probability);

  /** The density over the survivor function. The term must be empty. */
  default void addHazard(double u, Term term) {
    addSurvival(u, term);
    term.negate();
    addDensity(u, term);
  }

  default double logSurvival(double z) {
    if (Double.isInfinite(z)) {
      return z < 0 ? 0 : -z;
    }
    return survival(z).value;
  }

  /**
   * The hazard is the density over the survivor function, and also minus the slope of the log of
   * that function. The first form keeps its digits in the lower tail, and the second in the upper.
   */
  default double logHazard(double z) {
    return z < 0 ? density(z).value - survival(z).value : Math.log(-survival(z).shift);
  }

  default double logHazardSlope(double z) {
    Term survival = survival(z);
    return z < 0 ? density(z).shift - survival.shift : survival.shiftShift / survival.shift;
  }

  private Term survival(double z) {
    Term term = new Term();
    addSurvival(z, term);
    return term;
  }

  private Term density(double z) {
    Term term = new Term();
    addDensity(z, term);
    return term;
  }
}

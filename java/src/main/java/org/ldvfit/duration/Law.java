package org.ldvfit.duration;

/**
 * The standard distribution of the error. Each method adds a log probability at z = u +
 * term.constant to a term, in a form that keeps its digits in both tails.
 */
interface Law {
  void addDensity(double u, Term term);

  void addSurvival(double u, Term term);

  void addCdf(double u, Term term);

  /** The probability between u and u + width, however narrow the interval. */
  void addInterval(double u, double width, Term term);
}

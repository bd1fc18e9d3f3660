package org.ldvfit.optim;

/** A rule for how far to go along a direction of descent. */
@FunctionalInterface
interface LineSearch {
  /** A step that lowers the objective, found from a first trial; zero if there is none. */
  double step(Line line, double trial);
}

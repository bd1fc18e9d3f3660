package org.ldvfit.npmle.algorithm;

import org.ldvfit.work.Work;

/**
 * Sequential quadratic programming (Day, section 5.1). A self-consistent step comes first, and
 * takes the place of any step that finds no gain.
 */
final class SequentialQuadratic implements Algorithm {
  private final MassLikelihood likelihood;
  private final Work work;
  private boolean started;

  SequentialQuadratic(MassLikelihood likelihood, Work work) {
    this.likelihood = likelihood;
    this.work = work;
  }

  @Override
  public boolean step() {
    if (!started) {
      likelihood.expectationStep();
      started = true;
    }
    double[] direction = new QuadraticProgramme(likelihood, LaplacianHessian.EXACT, work).solve();
    if (JongbloedSearch.ascend(likelihood, direction) == 0) {
      likelihood.expectationStep();
    }
    return true;
  }
}

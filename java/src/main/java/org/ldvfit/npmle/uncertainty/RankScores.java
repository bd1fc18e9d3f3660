package org.ldvfit.npmle.uncertainty;

import org.ldvfit.npmle.algorithm.NpmleMethod;
import org.ldvfit.npmle.algorithm.NpmleProblem;
import org.ldvfit.npmle.algorithm.NpmleProblems;
import org.ldvfit.npmle.algorithm.NpmleSolver;
import org.ldvfit.npmle.algorithm.StoppingRules;
import org.ldvfit.npmle.data.IntervalSample;
import org.ldvfit.npmle.data.Sums;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * Scores for rank tests on censored data, as in Fay and Shaw (2010). A row's score is the mean
 * score of its classes under the estimate from all rows, and is high when its value is low.
 */
public enum RankScores {
  /** Sun's (1996), which for right-censored data are the usual logrank scores. */
  LOGRANK,
  /** Finkelstein's (1986), from grouped proportional hazards. */
  FINKELSTEIN,
  /** Peto and Peto's (1972), from proportional odds. */
  WILCOXON;

  private static final StoppingRules RULES = new StoppingRules(1e-10, 0, false, false);

  /** Rows without weight score zero. */
  public double[] of(IntervalSample sample, Work work) {
    NpmleProblem problem = NpmleProblems.of(sample);
    if (problem.firstUnidentified() >= 0) {
      throw new Refusal(
          "The groups cannot be compared: even together, truncation leaves their mass unidentified.");
    }
    if (!NpmleSolver.run(problem, NpmleMethod.AUTO, null, RULES, work).converged()) {
      throw new Refusal("The groups cannot be compared: their pooled estimate did not converge.");
    }
    double[] mass = problem.masses();
    double[] survival = Sums.tails(mass);
    double[] scoreFrom = scoreFrom(mass, survival);
    int[] from = problem.classes.above(sample.lower);
    int[] to = problem.classes.above(sample.upper);
    int[] entry = sample.entry == null ? new int[from.length] : problem.classes.above(sample.entry);
    double[] scores = new double[from.length];
    for (int i = 0; i < scores.length; i++) {
      if (sample.weight[i] > 0) {
        scores[i] =
            (scoreFrom[from[i]] - scoreFrom[to[i]]) / (survival[from[i]] - survival[to[i]])
                - scoreFrom[entry[i]] / survival[entry[i]];
      }
    }
    return scores;
  }

  /** The sum of mass times score over the classes from each one on. */
  private double[] scoreFrom(double[] mass, double[] survival) {
    double[] sums = new double[survival.length];
    double hazard = 0;
    for (int j = 0; j < mass.length && survival[j] > 0; j++) {
      sums[j] =
          survival[j]
              * switch (this) {
                case LOGRANK -> -hazard;
                case FINKELSTEIN -> Math.log(survival[j]);
                case WILCOXON -> survival[j] - 1;
              };
      hazard += mass[j] / survival[j];
    }
    return sums;
  }
}

package org.ldvfit.duration;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.ldvfit.duration.family.Family;
import org.ldvfit.duration.family.Jet;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Objective;
import org.ldvfit.work.Work;

/**
 * Minus the weighted log-likelihood of any {@link Family}, in working parameters. Units are summed
 * in an order that does not depend on the threads.
 *
 * @param barrier for each unit of weight, the multiple of the logs of the family's constraints that
 *     is added to the log-likelihood, to keep them positive; zero to ignore them
 */
record FamilyLikelihood(
    Family family,
    FamilyDesign design,
    UnitTerms terms,
    double[] weights,
    double barrier,
    Work work)
    implements Objective {
  /** So weak that it moves an estimate by about this share of its size. */
  static final double FAINT_BARRIER = 1e-9;

  private static final double LEAST_SLACK = 1e-5;
  private static final int MOST_TASKS = 16;
  private static final int LEAST_TASK = 500;

  FamilyLikelihood withBarrier(double strength) {
    return new FamilyLikelihood(family, design, terms, weights, strength, work);
  }

  double totalWeight() {
    return Arrays.stream(weights).sum();
  }

  /** The values of the family's constraints. */
  DoubleStream slack(double[] point) {
    return family.constraints(design.new Cursor(point, false).moveTo(0)).stream()
        .mapToDouble(Jet::value);
  }

  boolean isConstrainedAt(double[] point) {
    return slack(point).anyMatch(value -> value < LEAST_SLACK);
  }

  @Override
  public Evaluation evaluate(double[] point, Need need) {
    if (barrier > 0 && !slack(point).allMatch(value -> value > 0)) {
      return Evaluation.OUTSIDE;
    }
    int size = point.length;
    int tasks = Math.max(1, Math.min(MOST_TASKS, weights.length / LEAST_TASK));
    double[][] sums = new double[tasks][need == Need.VALUE ? 0 : Jet.length(size)];
    double[] values = new double[tasks];
    work.forEach(tasks, task -> values[task] = sum(point, need, task, tasks, sums[task]));
    double[] total = Arrays.stream(sums).reduce((a, b) -> Vectors.plus(a, 1, b)).orElseThrow();
    double value = Arrays.stream(values).sum() + (barrier > 0 ? addBarrier(point, need, total) : 0);
    if (!Double.isFinite(value)) {
      return Evaluation.OUTSIDE;
    }
    if (need == Need.VALUE) {
      return Evaluation.of(value);
    }
    double[][] matrix = new double[size][size];
    for (int j = 0, cell = size; j < size; j++) {
      for (int k = 0; k <= j; k++) {
        matrix[j][k] = total[cell++];
        matrix[k][j] = matrix[j][k];
      }
    }
    boolean outer = need == Need.OUTER_PRODUCT;
    return new Evaluation(
        value, Arrays.copyOf(total, size), outer ? matrix : null, outer ? null : matrix);
  }

  private double sum(double[] point, Need need, int task, int tasks, double[] sums) {
    FamilyDesign.Cursor cursor = design.new Cursor(point, need != Need.VALUE);
    double value = 0;
    int end = (int) ((task + 1L) * weights.length / tasks);
    for (int unit = (int) ((long) task * weights.length / tasks); unit < end; unit++) {
      work.check();
      double weight = weights[unit];
      if (weight > 0) {
        value -=
            weight
                * (need == Need.OUTER_PRODUCT
                    ? addOuterProduct(unit, cursor, sums)
                    : terms.add(unit, cursor, -weight, need == Need.VALUE ? null : sums));
      }
    }
    return value;
  }

  private double addOuterProduct(int unit, FamilyDesign.Cursor cursor, double[] sums) {
    double[] own = new double[sums.length];
    double value = terms.add(unit, cursor, 1, own);
    for (int j = 0, cell = design.size(); j < design.size(); j++) {
      sums[j] -= weights[unit] * own[j];
      for (int k = 0; k <= j; k++) {
        sums[cell++] += weights[unit] * own[j] * own[k];
      }
    }
    return value;
  }

  private double addBarrier(double[] point, Need need, double[] sums) {
    FamilyDesign.Cursor cursor = design.new Cursor(point, need != Need.VALUE);
    double value = 0;
    for (Jet constraint : family.constraints(cursor.moveTo(0))) {
      Jet term = cursor.lift(constraint.log()).times(-barrier * totalWeight());
      term.addTo(sums, 1);
      value += term.value();
    }
    return value;
  }

  /** Each unit's score, column after column. */
  double[] scores(double[] point) {
    int units = weights.length;
    double[] scores = new double[Math.multiplyExact(units, point.length)];
    FamilyDesign.Cursor cursor = design.new Cursor(point, true);
    double[] own = new double[Jet.length(point.length)];
    for (int unit = 0; unit < units; unit++) {
      work.check();
      Arrays.fill(own, 0);
      terms.add(unit, cursor, 1, own);
      for (int j = 0; j < point.length; j++) {
        scores[unit + j * units] = own[j];
      }
    }
    return scores;
  }
}

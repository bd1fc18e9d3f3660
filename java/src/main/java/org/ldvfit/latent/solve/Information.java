package org.ldvfit.latent.solve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.linalg.Symmetric;
import org.ldvfit.optim.Evaluation;

/** Minus the Hessian of the log-likelihood, by forward differences of the analytic gradient. */
final class Information {
  /**
   * On a singular covariance the likelihood may be flat along the edge. Such a direction gets this
   * much information, so a coefficient that it moves has a standard error that spans its range.
   */
  static final double LEAST = 0.05;

  /** The gradient is accurate to 1e-9, so this balances its noise against the truncation error. */
  private static final double DIFFERENCE_STEP = 2e-5;

  /** The information's simulation error averages out over this many units, so fewer draws do. */
  private static final int MANY_UNITS = 1000;

  private static final int THINNED_DRAWS = 128;
  private static final double MOSTLY_FOLLOWING = 0.9;

  private Information() {}

  /** Whether nearly all rows lie in long chains, whose tilts can follow the parameters. */
  static boolean mostlyFollows(SimulatedLikelihood likelihood, SimulatorSettings settings) {
    return settings.tilted() && likelihood.model.followingShare() > MOSTLY_FOLLOWING;
  }

  /** On a ridge, where each evaluation counts most, half as many units allow the fewer draws. */
  static double[][] at(
      SimulatedLikelihood likelihood, double[] vector, SimulatorSettings full, boolean onRidge) {
    // On a long chain most of the differences' noise comes from a tilt that stays behind.
    boolean following = full.tilted() && likelihood.model.followingShare() > 0;
    boolean many = likelihood.units.effectiveUnits() > (onRidge ? MANY_UNITS / 2 : MANY_UNITS);
    boolean thinned = full.draws() > THINNED_DRAWS && (many || mostlyFollows(likelihood, full));
    SimulatorSettings settings =
        thinned ? full.withDraws(Math.max(THINNED_DRAWS, full.draws() / 4)) : full;
    BiFunction<double[], SimulatorSettings, Evaluation> evaluate =
        following ? likelihood::evaluateFollowing : likelihood::evaluateAside;
    double[] gradient = evaluate.apply(vector, settings).gradient();
    int size = vector.length;
    List<LinearIndex> indices = likelihood.model.indices();
    double[][] information =
        indices.isEmpty()
            ? new double[size][size]
            : ofIndices(likelihood, vector, settings, indices);
    boolean[] done = new boolean[size];
    for (LinearIndex index : indices) {
      for (int j : index.parameters()) {
        done[j] = true;
      }
    }
    for (int j = 0; j < size; j++) {
      if (done[j]) {
        continue;
      }
      likelihood.work.report("standard errors, " + (j + 1) + " of " + size);
      double[] moved = vector.clone();
      moved[j] += DIFFERENCE_STEP;
      Evaluation there = evaluate.apply(moved, settings);
      double step = there.isFinite() ? moved[j] - vector[j] : Double.NaN;
      for (int i = 0; i < size; i++) {
        double half = 0.5 * (there.gradient()[i] - gradient[i]) / step;
        information[i][j] += half;
        information[j][i] += half;
      }
    }
    return information;
  }

  /** The halves of the rows and columns that belong to the indices, in one pass over the units. */
  private static double[][] ofIndices(
      SimulatedLikelihood likelihood,
      double[] vector,
      SimulatorSettings settings,
      List<LinearIndex> indices) {
    likelihood.work.report("standard errors");
    List<Supplier<UnitLikelihood>> nudged = new ArrayList<>();
    for (LinearIndex index : indices) {
      double[] moved = vector.clone();
      moved[index.parameters()[0]] += DIFFERENCE_STEP;
      nudged.add(likelihood.at(moved));
    }
    Sums sums =
        likelihood.sum(
            vector,
            true,
            here -> {
              UnitLikelihood.Scorer scorer = here.scorer(settings);
              List<UnitLikelihood> theres = nudged.stream().map(Supplier::get).toList();
              List<UnitLikelihood.Scorer> scorers =
                  theres.stream().map(one -> one.scorer(settings)).toList();
              double[] score = new double[vector.length];
              double[] change = new double[vector.length];
              return (unit, logDensity, total) -> {
                likelihood.simulate(scorer, unit, 0, score);
                double weight = likelihood.units.weights()[unit] / DIFFERENCE_STEP;
                for (int k = 0; k < indices.size(); k++) {
                  LinearIndex index = indices.get(k);
                  if (index.rowOfUnit()[unit] >= 0) {
                    theres.get(k).load(unit);
                    likelihood.simulate(scorers.get(k), unit, 0, change);
                    Lanes.addScaled(change, -1, score, score.length);
                    for (int j = 0; j < index.parameters().length; j++) {
                      total.addHalves(
                          index.parameters()[j], -weight * index.relative(unit, j), change);
                    }
                  }
                }
              };
            });
    return sums.matrix();
  }

  static double[][] withoutFlats(double[][] information) {
    EigenDecomposition eigen = new EigenDecomposition(new Array2DRowRealMatrix(information));
    double[] values =
        Arrays.stream(eigen.getRealEigenvalues())
            .map(value -> Math.max(Math.abs(value), LEAST))
            .toArray();
    return Symmetric.transform(eigen.getV().getData(), new DiagonalMatrix(values).getData());
  }
}

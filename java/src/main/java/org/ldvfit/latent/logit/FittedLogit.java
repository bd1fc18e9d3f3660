package org.ldvfit.latent.logit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.outcome.ChoiceShares;
import org.ldvfit.latent.outcome.FittedKernel;
import org.ldvfit.latent.outcome.LatentValue;
import org.ldvfit.latent.outcome.Outcome;
import org.ldvfit.latent.outcome.Target;
import org.ldvfit.latent.random.Tastes;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.model.Regressors;
import org.ldvfit.normal.Normal;
import org.ldvfit.normal.StandardPoints;
import org.ldvfit.normal.Uniforms;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * What a fitted logit says of some observations, averaged over the population's coefficients. All
 * observations share their draws, so equal ones get equal answers.
 */
public final class FittedLogit implements FittedKernel {
  private final Logit logit;
  private final Outcome outcome;
  private final Tastes tastes;
  private final double[] thresholds;
  private final Regressors regressors;
  private final Placement placement;
  private final int draws;
  private final long seed;

  /** Each observation's index from what is not random, less the price in WTP space. */
  private final double[] fixedIndex;

  /** The placement holds the loadings. */
  public FittedLogit(
      Logit logit,
      Outcome outcome,
      Tastes tastes,
      double[] thresholds,
      Regressors regressors,
      Placement placement,
      int draws,
      long seed) {
    this.logit = logit;
    this.outcome = outcome;
    this.tastes = tastes;
    this.thresholds = thresholds;
    this.regressors = regressors;
    this.placement = placement;
    this.draws = logit.random().count() == 0 ? 1 : draws;
    this.seed = seed;
    double[] slopes = new double[tastes.centres().length];
    Arrays.setAll(
        slopes, j -> j == logit.price() ? -1 : logit.random().at(j) < 0 ? tastes.centres()[j] : 0);
    fixedIndex = regressors.index(slopes);
  }

  /** Values of the random coefficients, and of the scale, which is one outside WTP space. */
  private record Coefficients(double[][] random, double[] scale) {}

  private Coefficients coefficients(double[][] normals, int count) {
    double[][] random = tastes.draw(normals);
    double[] scale = new double[count];
    Arrays.fill(scale, logit.inWtpSpace() ? tastes.centres()[logit.price()] : 1);
    if (logit.inWtpSpace() && logit.scale() < random.length) {
      scale = random[logit.scale()];
      random[logit.scale()] = new double[count];
    }
    return new Coefficients(random, scale);
  }

  private Coefficients population() {
    double[][] normals = new double[logit.random().count()][draws];
    for (int k = 0; k < normals.length; k++) {
      StandardPoints.normals(Uniforms.sobol(seed), k, 0, draws, normals[k]);
    }
    return coefficients(normals, draws);
  }

  private double[] utilities(int row, Coefficients values, double[] out) {
    Arrays.fill(out, fixedIndex[row]);
    Lanes.addRows(placement.loadings()[row], values.random, values.random.length, out.length, out);
    Lanes.multiply(out, values.scale, out.length, out);
    return out;
  }

  @Override
  public double[][] predict(Target target, boolean history, Work work) {
    if (history) {
      throw new Refusal("A logit model has no forecasts from a unit's history.");
    }
    if (target == Target.LINK) {
      return ChoiceShares.asColumn(meanUtilities());
    }
    if (outcome.isChoice()) {
      double[][] shares = shares(work);
      return target == Target.CLASS ? ChoiceShares.likeliest(shares, placement) : shares;
    }
    Coefficients values = population();
    double[][] predictions = new double[placement.rows()][];
    work.forEach(
        predictions.length,
        () -> new double[draws],
        (scratch, row) ->
            predictions[row] =
                outcome.predict(
                    target, row, new LogisticMixture(utilities(row, values, scratch)), thresholds));
    return predictions;
  }

  private double[] meanUtilities() {
    int price = logit.price();
    double[] slopes = new double[tastes.centres().length];
    Arrays.setAll(
        slopes,
        j ->
            price < 0
                ? tastes.mean(j)
                : j == price ? -tastes.mean(j) : tastes.meanProduct(j, price));
    return regressors.index(slopes);
  }

  /** What is done with a choice set, given its odds against the best in each draw. */
  private interface SetTask {
    void run(int set, int[] rows, double[][] odds, double[] total, double[] best);
  }

  private void forEachSet(Coefficients values, Work work, SetTask task) {
    Placement.Grouping sets = placement.sorted();
    int largest =
        IntStream.range(0, sets.units())
            .map(set -> sets.start()[set + 1] - sets.start()[set])
            .max()
            .orElse(0);
    work.forEach(
        sets.units(),
        () -> new double[largest + 2][draws],
        (odds, set) -> {
          int[] rows = sets.of(set);
          double[] best = odds[largest];
          double[] total = odds[largest + 1];
          Arrays.fill(best, Double.NEGATIVE_INFINITY);
          Arrays.fill(total, 0);
          for (int k = 0; k < rows.length; k++) {
            double[] utility = utilities(rows[k], values, odds[k]);
            for (int i = 0; i < draws; i++) {
              best[i] = Math.max(best[i], utility[i]);
            }
          }
          for (int k = 0; k < rows.length; k++) {
            Lanes.addScaled(odds[k], -1, best, draws);
            Lanes.exp(odds[k], draws);
            Lanes.addScaled(total, 1, odds[k], draws);
          }
          task.run(set, rows, odds, total, best);
        });
  }

  private double[][] shares(Work work) {
    double[][] shares = new double[placement.rows()][1];
    forEachSet(
        population(),
        work,
        (set, rows, odds, total, best) -> {
          for (int i = 0; i < draws; i++) {
            total[i] = 1 / total[i];
          }
          for (int k = 0; k < rows.length; k++) {
            shares[rows[k]][0] = Lanes.dot(odds[k], total, draws) / draws;
          }
        });
    return shares;
  }

  /** The expected best utility is the log of the summed exponentials, up to a constant. */
  @Override
  public double[] surplus(int price, Work work) {
    Coefficients values = population();
    int random = logit.random().at(price);
    double[] money = new double[draws];
    Arrays.setAll(
        money,
        i ->
            logit.inWtpSpace()
                ? values.scale[i]
                : random < 0 ? -tastes.centres()[price] : -values.random[random][i]);
    double[] surplus = new double[placement.units()];
    forEachSet(
        values,
        work,
        (set, rows, odds, total, best) -> {
          for (int i = 0; i < draws; i++) {
            surplus[set] += (best[i] + Math.log(total[i])) / money[i] / draws;
          }
        });
    return surplus;
  }

  @Override
  public double[] generalizedResiduals() {
    Inequalities seen = outcome.inequalities(placement).withThresholds(thresholds);
    Coefficients values = population();
    double[] means = meanUtilities();
    double[] scratch = new double[draws];
    double[] residuals = new double[placement.rows()];
    Arrays.fill(residuals, Double.NaN);
    for (int k = 0; k < seen.count(); k++) {
      int row = seen.row()[k];
      LatentValue latent = new LogisticMixture(utilities(row, values, scratch));
      residuals[row] =
          latent.partialMean(seen.lower()[k], seen.upper()[k])
                  / latent.between(seen.lower()[k], seen.upper()[k])
              - means[row];
    }
    return residuals;
  }

  @Override
  public int normalsNeeded() {
    return placement.rows() + placement.byChooser().units() * logit.random().count();
  }

  /** The first numbers give the errors, and the rest the units' coefficients. */
  @Override
  public double[] draw(double[] normals) {
    Placement choosers = placement.byChooser();
    Coefficients values =
        coefficients(
            Tastes.lastRows(normals, logit.random().count(), choosers.units()), choosers.units());
    double[] latent = fixedIndex.clone();
    for (int row = 0; row < latent.length; row++) {
      int unit = choosers.unit()[row];
      for (int k = 0; k < values.random.length; k++) {
        latent[row] += placement.loadings()[row][k] * values.random[k][unit];
      }
      double logUniform = Normal.logCdf(normals[row]);
      double error =
          outcome.isChoice() ? -Math.log(-logUniform) : logUniform - Normal.logCdf(-normals[row]);
      latent[row] = values.scale[unit] * latent[row] + error;
    }
    return latent;
  }
}

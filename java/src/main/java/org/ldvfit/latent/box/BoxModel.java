package org.ldvfit.latent.box;

import java.util.Arrays;
import java.util.List;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.errors.PanelCovariance;
import org.ldvfit.latent.solve.SimulatedModel;
import org.ldvfit.latent.solve.UnitLikelihood;
import org.ldvfit.latent.solve.Units;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Report;
import org.ldvfit.normal.Minimax;
import org.ldvfit.work.Work;

/**
 * Linear inequalities on a normal vector whose mean is linear in the coefficients.
 *
 * @param freeScale whether the outcome has a scale of its own, unlike a probit's
 */
public record BoxModel(LatentSample sample, ErrorStructure structure, boolean freeScale)
    implements SimulatedModel {
  private WorkingParameters parameters() {
    return new WorkingParameters(sample, structure);
  }

  @Override
  public Units units() {
    return sample.units();
  }

  @Override
  public BoxModel reweighted(double[] weights) {
    return new BoxModel(sample.reweighted(weights), structure, freeScale);
  }

  @Override
  public int size() {
    return parameters().size();
  }

  @Override
  public int regressors() {
    return sample.columns();
  }

  @Override
  public Report report(double[] point) {
    return parameters().report(point);
  }

  @Override
  public double[] fromReport(double[] coefficients) {
    return parameters().fromReport(coefficients);
  }

  @Override
  public double[] start(Work work) {
    BoxModel pooled =
        new BoxModel(sample.pooled(), PanelCovariance.independent(freeScale), freeScale);
    return PooledStart.find(pooled, sample, structure, freeScale, work);
  }

  @Override
  public List<Restart> restarts() {
    int first = parameters().firstOfCovariance();
    return structure.restarts().stream()
        .map(restart -> new Restart(first + restart.parameter(), restart.value()))
        .toList();
  }

  @Override
  public double[] comparable(double[] point) {
    return Vectors.join(
        Arrays.copyOf(point, parameters().firstOfCovariance()),
        structure.comparable(parameters().ofCovariance(point)));
  }

  @Override
  public UnitLikelihood.Source likelihoods(Work work) {
    return new BoxLikelihood.Boxes(sample, structure, work);
  }

  @Override
  public double followingShare() {
    LatentBounds rows = sample.rows();
    double all = 0;
    double inLongChains = 0;
    for (int unit = 0; structure.isChain() && unit < rows.units(); unit++) {
      int simulated = 0;
      for (int row = rows.start()[unit]; row < rows.start()[unit + 1]; row++) {
        simulated += rows.isExact(row) ? 0 : 1;
      }
      all += simulated;
      inLongChains += simulated >= Minimax.LONG_CHAIN ? simulated : 0;
    }
    return inLongChains / Math.max(all, 1);
  }

  @Override
  public boolean hasClosedForm() {
    return structure.isIndependent();
  }

  @Override
  public double logJacobian() {
    LatentBounds rows = sample.rows();
    double exact = 0;
    for (int unit = 0; unit < rows.units(); unit++) {
      for (int row = rows.start()[unit]; row < rows.start()[unit + 1]; row++) {
        exact += rows.isExact(row) ? sample.weights()[unit] : 0;
      }
    }
    return -exact * Math.log(sample.scale());
  }

  @Override
  public List<Boundary> boundaries(double[] point, double[] standardErrors) {
    WorkingParameters parameters = parameters();
    // An ordered model has as many thresholds as it has steps and a constant.
    int earlier = parameters.firstOfCovariance();
    return structure
        .boundaries(parameters.ofCovariance(point), parameters.ofCovariance(standardErrors))
        .stream()
        .map(boundary -> boundary.after(earlier))
        .toList();
  }

  @Override
  public List<double[]> nearbySingular(double[] point, double[] standardErrors) {
    WorkingParameters parameters = parameters();
    return structure
        .nearbySingular(parameters.ofCovariance(point), parameters.ofCovariance(standardErrors))
        .stream()
        .map(own -> Vectors.withPart(point, parameters.firstOfCovariance(), own))
        .toList();
  }

  @Override
  public int[] separated(Work work) {
    return sample.separated(work);
  }
}

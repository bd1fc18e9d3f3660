package org.ldvfit.latent.errors;

import java.util.List;
import org.ldvfit.latent.random.RandomCoefficients;
import org.ldvfit.linalg.DualNumber;
import org.ldvfit.model.Boundary;
import org.ldvfit.model.Parameter;

/**
 * A covariance of the latent errors. It has three descriptions: unconstrained working
 * <em>parameters</em> for the optimiser, the <em>reported</em> coefficients, and the
 * <em>elements</em> that its {@link UnitErrors} read. The maps between them run once for each
 * evaluation, not for each unit, so their derivatives are left to automatic differentiation.
 */
public interface ErrorStructure {
  /** The reported coefficients, which are as many as the working parameters. */
  List<Parameter> parameters();

  default int size() {
    return parameters().size();
  }

  /** This structure, with a scale of time that suits the observations to be fitted. */
  default ErrorStructure fittedTo(Placement placement, double[] unitWeights) {
    return this;
  }

  /** The coefficients that differ between units, whose loadings a placement must then hold. */
  default RandomCoefficients random() {
    return RandomCoefficients.NONE;
  }

  /** This structure, with those loadings standardised over the inequalities to be fitted. */
  default ErrorStructure scaledTo(Placement placement, Inequalities seen) {
    return this;
  }

  /** Places sorted inequalities, whose units begin at {@code start}. */
  Coordinates locate(Placement placement, Inequalities seen, int[] start);

  /** Scratch space for one thread. {@code sequence} is one from the rows' naturalSequence(). */
  UnitErrors unitErrors(LatentBounds rows, int[] sequence);

  /** Whether a unit's rows are independent, so that its likelihood has a closed form. */
  default boolean isIndependent() {
    return false;
  }

  /** Whether a unit's region is a {@link org.ldvfit.normal.ChainRegion}. */
  default boolean isChain() {
    return false;
  }

  DualNumber[] elements(DualNumber[] parameters);

  /** The reported coefficients, for errors multiplied by {@code scale}. */
  DualNumber[] report(DualNumber[] parameters, double scale);

  /** The factor from the working normalisation of the latent scale to the reported one. */
  default DualNumber normaliser(DualNumber[] parameters) {
    return Dual.constant(1);
  }

  /** The order of the errors' size in a model whose scale is fixed. */
  default double latentScale() {
    return 1;
  }

  /** The inverse of {@link #report}. Values out of range give NaN or an infinity. */
  double[] fromReport(double[] reported, double scale);

  /** Starting parameters that agree with the pooled fit and the correlations of its residuals. */
  Guess guess(double pooledSd, double nearCorrelation, double farCorrelation);

  /** Where else to climb from, if the likelihood often has several maxima. */
  default List<Restart> restarts() {
    return List.of();
  }

  /** The same for all parameters that give one covariance, so that maxima can be compared. */
  default double[] comparable(double[] parameters) {
    return parameters;
  }

  /** The edges of the parameter space that an estimate with these standard errors lies on. */
  List<Boundary> boundaries(double[] parameters, double[] standardErrors);

  /** Parameters of singular matrices that lie within about a standard error of these. */
  default List<double[]> nearbySingular(double[] parameters, double[] standardErrors) {
    return List.of();
  }

  /** The errors that these reported coefficients describe. */
  ErrorDistribution distribution(double[] reported);

  /** Starting parameters, and the factor that they imply for the pooled coefficients. */
  record Guess(double[] parameters, double coefficientFactor) {}

  /** A working parameter of the structure, and a value at which to hold it for a first climb. */
  record Restart(int parameter, double value) {}
}

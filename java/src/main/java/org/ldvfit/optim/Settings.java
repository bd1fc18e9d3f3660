package org.ldvfit.optim;

/**
 * How to minimise.
 *
 * @param tolerance the bound on the scaled gradient g'Ag. For minus a log-likelihood that is the
 *     squared distance to the maximum, in standard errors.
 * @param maxStep the greatest length of one step
 * @param normalize whether a direction s becomes s / (1 + |s|)
 * @param confirm whether convergence must also hold with the true Hessian in place of the method's
 *     own matrix. That costs a Hessian, which the result then carries.
 */
public record Settings(
    Method method,
    Search search,
    double tolerance,
    int maxIterations,
    double maxStep,
    boolean normalize,
    boolean confirm) {

  public Settings {
    if (!(tolerance > 0) || maxIterations < 0 || !(maxStep > 0)) {
      throw new IllegalArgumentException("the tolerance and the limits must be positive");
    }
  }

  /** Confirms by default for the two methods whose matrix need not approach the Hessian. */
  public static Settings of(Method method, Search search) {
    boolean confirm = method == Method.STEEPEST || method == Method.INITIAL_HESSIAN;
    return new Settings(method, search, 1e-10, 200, Double.POSITIVE_INFINITY, false, confirm);
  }

  public Settings withTolerance(double value) {
    return new Settings(method, search, value, maxIterations, maxStep, normalize, confirm);
  }

  public Settings withMaxIterations(int value) {
    return new Settings(method, search, tolerance, value, maxStep, normalize, confirm);
  }

  public Settings withMaxStep(double value) {
    return new Settings(method, search, tolerance, maxIterations, value, normalize, confirm);
  }

  public Settings withNormalize(boolean value) {
    return new Settings(method, search, tolerance, maxIterations, maxStep, value, confirm);
  }

  public Settings withConfirm(boolean value) {
    return new Settings(method, search, tolerance, maxIterations, maxStep, normalize, value);
  }
}

package org.ldvfit.duration.semiparametric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ldvfit.bridge.Bundle;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.optim.Differences;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Method;
import org.ldvfit.optim.Objective;
import org.ldvfit.optim.Objective.Need;
import org.ldvfit.optim.Search;
import org.ldvfit.optim.Settings;
import org.ldvfit.work.Work;

/** The profile likelihood's derivatives, against central differences of its values. */
class ProfileTest {
  private static final Work ONE = new Work(1);

  /** Two strata of rows seen at two visits, some of them exact. */
  private static SemiparametricRegression sample(String metric, int rows, double exact) {
    Random random = new Random(3);
    double[] x = random.doubles(2L * rows, -1, 1).toArray();
    double[] lower = new double[rows];
    double[] upper = new double[rows];
    for (int i = 0; i < rows; i++) {
      double time = -Math.log(random.nextDouble()) * Math.exp(x[i] - 0.5 * x[rows + i]);
      double first = random.nextDouble();
      double second = first + random.nextDouble();
      boolean seen = random.nextDouble() < exact;
      lower[i] = seen ? time : time < first ? 0 : time < second ? first : second;
      upper[i] =
          seen ? time : time < first ? first : time < second ? second : Double.POSITIVE_INFINITY;
    }
    return SemiparametricRegression.read(
        new Bundle()
            .put("metric", metric)
            .put("columns", new String[] {"a", "b"})
            .put("closed", "right")
            .put("stratum", random.ints(rows, 0, 2).toArray())
            .put("weights", random.ints(rows, 0, 3).asDoubleStream().toArray())
            .put("offset", random.doubles(rows).toArray())
            .put("x", x)
            .put("lower", lower)
            .put("upper", upper),
        ONE);
  }

  /** The last two samples are large enough for conjugate gradients. */
  @ParameterizedTest
  @CsvSource({"ph,200,0", "po,200,0", "ph,100,1", "po,100,0.3", "ph,3000,0.5", "po,3000,0.5"})
  void derivativesMatchDifferences(String metric, int rows, double exact) {
    SemiparametricRegression model = sample(metric, rows, exact);
    Settings settings = Settings.of(Method.NEWTON, Search.BACKTRACK).withTolerance(1e-16);
    assertTrue(model.fit(null, settings, ONE).converged());
    assertTrue(model.violation() < 1e-8);
    double[] point = {-0.4, 0.1};
    Objective profile = model.objective(model.weights(), point, ONE);
    Evaluation at = profile.evaluate(point, Need.HESSIAN);
    assertArrayEquals(Differences.gradient(profile, point), at.gradient(), 1e-7 * rows);
    double[][] hessian = Differences.hessian(profile, point);
    double[] scores = model.scores(point, ONE);
    for (int j = 0; j < 2; j++) {
      assertArrayEquals(hessian[j], at.hessian()[j], 1e-5 * rows);
      double[] column = Arrays.copyOfRange(scores, j * rows, (j + 1) * rows);
      assertEquals(-at.gradient()[j], Vectors.dot(model.weights(), column), 1e-6);
    }
  }
}

package org.ldvfit.inference;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimate;
import org.ldvfit.model.LikelihoodModel;
import org.ldvfit.model.ParameterLayout;
import org.ldvfit.model.Report;
import org.ldvfit.model.Scores;
import org.ldvfit.optim.Evaluation;
import org.ldvfit.optim.Objective;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** The inference layer on the mean of a unit normal, where everything has a closed form. */
class InferenceTest {
  private static final Work ONE = new Work(1);
  private static final double[] VALUES = {1, 2, 4, 9};
  private static final double[] WEIGHTS = {1, 2, 1, 1};
  private static final double MEAN = 3.6;

  /** The coefficient is twice the working parameter. */
  private static final class Mean implements LikelihoodModel {
    @Override
    public ParameterLayout layout() {
      return ParameterLayout.of(List.of("mean"), List.of());
    }

    @Override
    public double[] weights() {
      return WEIGHTS;
    }

    @Override
    public double[] toWorking(double[] coefficients) {
      return new double[] {coefficients[0] / 2};
    }

    @Override
    public Report report(double[] point) {
      return new Report(new double[] {2 * point[0]}, new double[][] {{2}});
    }

    @Override
    public Objective objective(double[] weights, double[] anchor, Work work) {
      return (point, need) -> {
        double[] scores = scores(point, work);
        double value =
            IntStream.range(0, 4).mapToDouble(i -> weights[i] * scores[i] * scores[i] / 8).sum();
        return Evaluation.of(value, new double[] {-Vectors.dot(weights, scores)});
      };
    }

    @Override
    public double[] scores(double[] point, Work work) {
      return Arrays.stream(VALUES).map(value -> 2 * (value - 2 * point[0])).toArray();
    }

    @Override
    public Optional<double[]> refit(double[] weights, double[] start, long seed, Work work) {
      return Optional.of(
          new double[] {Vectors.dot(weights, VALUES) / Arrays.stream(weights).sum()});
    }
  }

  private static double variance(Variance type, Estimate estimate, int[] clusters) {
    return type.of(estimate, new Sampling(clusters, null), true, ONE)[0][0];
  }

  @Test
  void eachVarianceIsItsTextbookFormula() {
    Estimate estimate = Estimate.at(new Mean(), new double[] {MEAN}, ONE);
    double squares = 2.6 * 2.6 + 2 * 1.6 * 1.6 + 0.4 * 0.4 + 5.4 * 5.4;
    assertEquals(1 / 5.0, variance(Variance.HESSIAN, estimate, null), 1e-9);
    assertEquals(1 / squares, variance(Variance.OPG, estimate, null), 1e-9);
    assertEquals(squares / 25, variance(Variance.SANDWICH, estimate, null), 1e-8);
    assertEquals(
        2 * (2 * 5.8 * 5.8) / 25,
        variance(Variance.SANDWICH, estimate, new int[] {0, 0, 1, 1}),
        1e-8);
  }

  /** Noisy scores have the outer product J + Q. With J = 1 and Q = 3, every type must give 4. */
  @Test
  void simulationNoiseIsNotTakenForInformation() {
    Estimate estimate =
        new Estimate(
            new Report(new double[1], new double[][] {{1}}),
            new double[][] {{1}},
            new double[][] {{3}},
            new Scores(new double[] {1, -1, 1, -1}, new double[] {1, 1, 1, 1}, true));
    for (Variance type : Variance.values()) {
      assertEquals(4, variance(type, estimate, null), 1e-12);
    }
  }

  @Test
  void theDeltaMethodHoldsUnderASingularVariance() {
    double[][] variance = {{0.04, 0.06}, {0.06, 0.09}};
    Spread spread =
        new DeltaMethod(new double[] {2, 5}, variance)
            .of(
                b -> new double[] {b[0] * b[1]},
                new Confidence(0.95, Double.POSITIVE_INFINITY),
                ONE);
    assertEquals(5 * 0.2 + 2 * 0.3, spread.error()[0], 1e-4);
    assertEquals(10 - 1.959964 * 1.6, spread.low()[0], 1e-4);
  }

  @Test
  void bootstrapReplicatesDependOnTheSeedAndIndexAlone() {
    Resampling resampling =
        new Resampling.Multinomial(
            WEIGHTS, Sampling.INDEPENDENT, new int[] {0, 1, 2, 3}, r -> Streams.of(7, r));
    Bootstrap bootstrap = new Bootstrap(new Mean(), new double[] {MEAN}, resampling);
    double[][] all = bootstrap.replicates(0, 20_000, r -> 0, new Work(2));
    assertArrayEquals(all[4], bootstrap.replicates(4, 1, r -> 0, ONE)[0]);
    assertEquals(5, Arrays.stream(resampling.weights(0, ONE)).sum());
    assertEquals(41.2 / 25, new Replicates(all).variance()[0][0], 0.05);
  }

  /** From R: pchisq(3.28, 1, lower.tail = FALSE), and the same with 2 degrees of freedom. */
  @Test
  void aBoundaryMixesTwoChiSquaredDistributions() {
    assertEquals(0.07013, new RatioTest(0, 1.64, 1, 0).probability(), 1e-5);
    assertEquals(0.07013 / 2, new RatioTest(0, 1.64, 1, 1).probability(), 1e-5);
    assertEquals((0.07013 + 0.19398) / 2, new RatioTest(0, 1.64, 2, 1).probability(), 1e-5);
  }

  @Test
  void theProfileOfAQuadraticIsItsWaldInterval() {
    Profile.Trace trace =
        new Profile(new Mean(), List.<double[]>of(new double[] {MEAN}), ONE).trace(0, 2, 1);
    assertEquals(MEAN - 2 / Math.sqrt(5), trace.low(), 1e-6);
    assertEquals(MEAN + 2 / Math.sqrt(5), trace.high(), 1e-6);
  }
}

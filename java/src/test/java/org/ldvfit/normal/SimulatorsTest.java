package org.ldvfit.normal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ldvfit.linalg.Cholesky;
import org.ldvfit.linalg.Lanes;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

class SimulatorsTest {
  private static final Work WORK = new Work(1);

  /** The positive orthant under a random effect and AR(1) errors of variance one. */
  private static ChainRegion orthant(int size, double rho, double effectVariance) {
    ChainRegion chain = new ChainRegion(size);
    for (int t = 0; t < size; t++) {
      chain.lag[t] = t == 0 ? 0 : rho;
      chain.loading[t] = 1 - chain.lag[t];
      chain.noise[t] = 1 - chain.lag[t] * chain.lag[t];
    }
    Arrays.fill(chain.upper, Double.POSITIVE_INFINITY);
    chain.factor(size, effectVariance);
    return chain;
  }

  private static DenseRegion dense(ChainRegion chain, double rho) {
    double[][] covariance = new double[chain.size][chain.size];
    for (int i = 0; i < chain.size; i++) {
      for (int j = 0; j < chain.size; j++) {
        covariance[i][j] = chain.priorVariance() + Math.pow(rho, Math.abs(i - j));
      }
    }
    Cholesky.factor(covariance, chain.size);
    DenseRegion dense = new DenseRegion(chain.size);
    dense.setFactor(covariance, 0, chain.size);
    System.arraycopy(chain.lower, 0, dense.lower, 0, chain.size);
    System.arraycopy(chain.upper, 0, dense.upper, 0, chain.size);
    return dense;
  }

  private static ChainRegion mixedBounds(int size, double rho, long seed) {
    Random random = new Random(seed);
    ChainRegion chain = orthant(size, rho, 0.7);
    for (int t = 0; t < size; t++) {
      double bound = 1.5 * random.nextGaussian();
      int kind = random.nextInt(3);
      chain.lower[t] = kind == 0 ? Double.NEGATIVE_INFINITY : bound;
      chain.upper[t] = kind == 1 ? Double.POSITIVE_INFINITY : bound + random.nextDouble();
    }
    return chain;
  }

  private static double ghk(Region region, boolean tilted, int draws) {
    Tilt tilt = tilted ? new Minimax(region).tilt() : null;
    return new Ghk(region, WORK).logProbability(tilt, Uniforms.sobol(1), draws, false, null);
  }

  /** With correlations of one half the orthant has probability 1 / (size + 1). */
  @ParameterizedTest
  @ValueSource(ints = {2, 5, 17, 200})
  void equicorrelatedOrthant(int size) {
    double expected = -Math.log(size + 1);
    assertEquals(expected, ghk(orthant(size, 0, 1), true, 16384), size > 17 ? 0.03 : 2e-3);
    assertEquals(
        expected, new Quadrature(orthant(size, 0, 1), false, 2, WORK).logProbability(), 1e-7);
  }

  /** In three dimensions it is 1/8 plus the sum of the correlations' arcsines over 4 pi. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.7, 0.3, 0.95})
  void trivariateOrthant(double rho) {
    double near = Math.asin((0.5 + rho) / 1.5);
    double expected =
        Math.log(0.125 + (2 * near + Math.asin((0.5 + rho * rho) / 1.5)) / (4 * Math.PI));
    assertEquals(expected, ghk(orthant(3, rho, 0.5), false, 8192), 2e-4);
    assertEquals(expected, ghk(orthant(3, rho, 0.5), true, 8192), 2e-4);
    assertEquals(
        expected, new Quadrature(orthant(3, rho, 0.5), true, 1, WORK).logProbability(), 1e-7);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theRecursionGivesWhatTheCholeskyFactorGives(boolean tilted) {
    ChainRegion chain = mixedBounds(12, 0.6, 1);
    assertEquals(ghk(dense(chain, 0.6), tilted, 300), ghk(chain, tilted, 300), 1e-9);
  }

  @Test
  void weightsSurviveTwoHundredPeriodsInTheFarTail() {
    ChainRegion chain = orthant(200, 0, 0);
    Arrays.fill(chain.lower, 0, 100, 7.5);
    Arrays.fill(chain.lower, 100, 200, 50);
    double expected = 100 * (Normal.logCdf(-7.5) + Normal.logCdf(-50));
    assertEquals(1, ghk(chain, false, 100) / expected, 1e-12);
  }

  @Test
  void tiltingKeepsALongImprobablePanelAccurate() {
    ChainRegion chain = mixedBounds(200, 0.8, 2);
    Lanes.scale(chain.lower, 1.5, 200);
    Lanes.scale(chain.upper, 1.5, 200);
    double exact = new Quadrature(chain, true, 1, WORK).logProbability();
    assertEquals(0, Math.exp(exact), "the probability itself must underflow");
    assertEquals(exact, ghk(chain, true, 4096), 0.05);
  }

  /** The exact value is the quadrature's. */
  @Test
  void aLongQuietPanelNeedsFewDraws() {
    ChainRegion chain = orthant(200, 0.8, 0.1);
    Arrays.fill(chain.lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(chain.upper, 1.8);
    for (int t : new int[] {40, 41, 150}) {
      chain.lower[t] = 1.8;
      chain.upper[t] = Double.POSITIVE_INFINITY;
    }
    double exact = new Quadrature(chain, true, 1, WORK).logProbability();
    Tilt tilt = new Minimax(chain).tilt();
    double squares = 0;
    for (int seed = 0; seed < 100; seed++) {
      double simulated =
          new Ghk(chain, WORK).logProbability(tilt, Uniforms.sobol(seed), 256, false, null);
      squares += Math.pow(simulated - exact, 2) / 100;
    }
    assertEquals(0, Math.sqrt(squares), 0.025);
  }

  /** One site is matched exactly: the effect regresses on a half-normal of variance two. */
  @Test
  void propagationGivesTheEffectOfOneBound() {
    GivenEffect.Posterior effect = new ChainPropagation(orthant(1, 0, 1)).effect();
    assertEquals(1 / Math.sqrt(Math.PI), effect.centre(), 1e-9);
    assertEquals(Math.sqrt(1 - 1 / Math.PI), effect.width(), 1e-9);
  }

  /** A weak effect takes few nodes, and a huge one has groups of nodes with their own grids. */
  @ParameterizedTest
  @ValueSource(doubles = {1e-4, 0.05, 1, 100})
  void sharedTransitionsGiveTheClosedFormOfAChainWithoutLags(double effectVariance) {
    ChainRegion chain = mixedBounds(6, 0, 3);
    chain.factor(6, effectVariance);
    double expected = new Quadrature(chain, false, 2, WORK).logProbability();
    double[] scores = Vectors.plus(chain.lowerScore, 1, chain.upperScore);
    assertEquals(expected, new Quadrature(chain, true, 2, WORK).logProbability(), 1e-7);
    assertArrayEquals(scores, Vectors.plus(chain.lowerScore, 1, chain.upperScore), 1e-6);
  }

  /** The normal's eighth moment is 105, and x^8 integrates to 2/9 between -1 and 1. */
  @ParameterizedTest
  @ValueSource(ints = {5, 20, 80})
  void gaussRulesAreExactForPolynomials(int size) {
    GaussRule hermite = GaussRule.hermite(size);
    GaussRule legendre = GaussRule.legendre(size);
    double moment = 0;
    double area = 0;
    for (int i = 0; i < size; i++) {
      double x = hermite.nodes()[i];
      moment += hermite.weights()[i] * Normal.density(x) * Math.pow(x, 8);
      area += legendre.weights()[i] * Math.pow(legendre.nodes()[i], 8);
    }
    assertEquals(105, moment, 1e-10);
    assertEquals(2.0 / 9, area, 1e-13);
  }

  @Test
  void noProposalExceedsItsBound() {
    for (int seed = 0; seed < 60; seed++) {
      double rho = seed % 2 == 0 ? 0.9 : -0.8;
      ChainRegion chain = mixedBounds(2 + seed % 9, rho, seed);
      Region region = seed % 3 == 0 ? dense(chain, rho) : chain;
      Proposal[] proposals = {
        new SequentialProposal(region, true, WORK),
        new SequentialProposal(region, false, WORK),
        new IndependentProposal(region, WORK)
      };
      double[] acceptance = new double[region.lanes];
      for (Proposal proposal : proposals) {
        proposal.prepare();
        for (int block = 0; block < 8; block++) {
          proposal.propose(
              Uniforms.independent(seed), block * region.lanes, region.lanes, acceptance);
          assertTrue(Arrays.stream(acceptance).allMatch(psi -> psi >= 0 && psi <= 1 + 1e-9));
        }
      }
    }
  }

  @Test
  void minimaxTiltingRescuesAHopelessRegion() {
    ChainRegion chain = mixedBounds(15, 0.8, 4);
    Sink ignore = (count, weights, carry) -> {};
    assertThrows(
        Refusal.class,
        () ->
            AcceptReject.sequential(chain, false, WORK)
                .sample(Uniforms.independent(1), 10, ignore));
    double rate =
        AcceptReject.sequential(chain, true, WORK).sample(Uniforms.independent(1), 5000, ignore);
    // By (A2.24) the rate is the region's probability over the bound.
    double exact = new Quadrature(chain, true, 1, WORK).logProbability();
    assertEquals(Math.exp(exact - new Minimax(chain).envelope().logBound()), rate, 0.01);
    assertTrue(rate > 0.1);
  }
}

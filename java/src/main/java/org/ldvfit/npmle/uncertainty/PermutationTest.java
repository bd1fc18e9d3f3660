package org.ldvfit.npmle.uncertainty;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.npmle.data.Sums;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** Compares groups by their sums of scores, over the ways of dealing the scores to the groups. */
public final class PermutationTest {
  /** Scores are of order one, so a variance below this is rounding. */
  private static final double NO_VARIANCE = 1e-16;

  /** Deals that tie with the data must count, though their sums are rounded differently. */
  private static final double TIE = 1e-7;

  private final double[] centred;
  private final double[] weight;
  private final double[] sizes;
  private final double[] sums;
  private final double variance;

  /** Groups are numbered from zero, and each must have some weight. */
  public PermutationTest(double[] scores, double[] weight, int[] group, int groups) {
    this.weight = weight;
    double total = Sums.total(weight);
    double mean = Vectors.dot(scores, weight) / total;
    centred = Arrays.stream(scores).map(score -> score - mean).toArray();
    sizes = new double[groups];
    sums = new double[groups];
    double squares = 0;
    for (int i = 0; i < scores.length; i++) {
      sizes[group[i]] += weight[i];
      sums[group[i]] += weight[i] * centred[i];
      squares += weight[i] * centred[i] * centred[i];
    }
    variance = squares / (total - 1);
    if (!(variance > NO_VARIANCE && Double.isFinite(variance))) {
      throw new Refusal(
          "The groups cannot be compared: the data do not rank any row above another.");
    }
  }

  public double[] sums() {
    return sums.clone();
  }

  /** The quadratic form of the sums in the inverse of their permutation variance. */
  public double statistic() {
    return statistic(sums);
  }

  private double statistic(double[] groupSums) {
    double sum = 0;
    for (int g = 0; g < sizes.length; g++) {
      sum += groupSums[g] * groupSums[g] / sizes[g];
    }
    return sum / variance;
  }

  /** For each random deal, whether its statistic is at least that of the data. */
  public boolean[] asExtreme(ReplicateRun run, Work work) {
    double[] deck = deck();
    double threshold = Math.sqrt(statistic()) - TIE;
    boolean[] asExtreme = new boolean[run.count()];
    work.forEach(
        run.count(),
        () -> new double[deck.length],
        (hand, r) -> {
          System.arraycopy(deck, 0, hand, 0, deck.length);
          asExtreme[r] =
              Math.sqrt(deal(hand, Streams.of(run.seed(), run.first() + r))) >= threshold;
          work.report("permutation " + r + " of " + run.count());
        });
    return asExtreme;
  }

  /** One score for each observation, in order. The weights must be whole numbers. */
  private double[] deck() {
    double[] deck = new double[(int) Sums.total(weight)];
    int filled = 0;
    for (int i = 0; i < weight.length; i++) {
      Arrays.fill(deck, filled, filled + (int) weight[i], centred[i]);
      filled += (int) weight[i];
    }
    Arrays.sort(deck);
    return deck;
  }

  /** The statistic after a random deal, which uses up the deck. */
  private double deal(double[] deck, UniformRandomProvider random) {
    int last = sizes.length - 1;
    double[] dealt = new double[sizes.length];
    int left = deck.length;
    for (int g = 0; g < last; g++) {
      for (int k = 0; k < sizes[g]; k++) {
        int drawn = random.nextInt(left--);
        dealt[g] += deck[drawn];
        deck[drawn] = deck[left];
      }
      dealt[last] -= dealt[g];
    }
    return statistic(dealt);
  }
}

package org.ldvfit.bridge;

import java.util.Arrays;
import java.util.Locale;
import org.ldvfit.npmle.PermutationTest;
import org.ldvfit.npmle.RankScores;
import org.ldvfit.work.Streams;
import org.ldvfit.work.Work;

/** The k-sample statistic, and its values under a run of random permutations. */
final class NpmleRankTest implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    double[] weight = input.doubles("weight");
    int[] ends = input.ints("group_ends");
    int[] group = new int[weight.length];
    for (int g = 1; g < ends.length; g++) {
      Arrays.fill(group, ends[g - 1], ends[g], g);
    }
    double[] scores =
        RankScores.valueOf(input.string("scores").toUpperCase(Locale.ROOT))
            .of(NpmleInput.sample(input, 0, weight.length, work), work);
    PermutationTest test = new PermutationTest(scores, weight, group, ends.length);
    int count = input.integer("count");
    double[] permuted = new double[count];
    if (count > 0) {
      int first = input.integer("first");
      long seed = input.integer("seed");
      double[] deck = test.deck();
      work.forEach(
          count,
          () -> new double[deck.length],
          (hand, r) -> {
            System.arraycopy(deck, 0, hand, 0, deck.length);
            permuted[r] = test.deal(hand, Streams.of(seed, first + r));
            work.report("permutation " + r + " of " + count);
          });
    }
    return new Bundle()
        .put("statistic", test.statistic())
        .put("sums", test.sums())
        .putMatrix("permuted", permuted, count, 1);
  }
}

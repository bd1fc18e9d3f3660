package org.ldvfit.inference;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.ldvfit.model.Inputs;
import org.ldvfit.work.Work;

/** The units' weights in each replicate of a sample. */
public interface Resampling {
  double[] weights(int replicate, Work work);

  /** Reads a run of replicates from {@code first} on, whose kind the key "resampling" names. */
  static Resampling read(
      Inputs input, double[] weights, int[] order, IntFunction<UniformRandomProvider> streams) {
    String name = input.string("resampling");
    return switch (name) {
      case "bootstrap" -> new Multinomial(weights, Sampling.read(input), order, streams);
      case "given" ->
          new Given(input.doubles("replicate_weights"), weights.length, input.integer("first"));
      default -> throw new IllegalArgumentException("no resampling named " + name);
    };
  }

  /** Weights that a survey design supplied, a replicate after another from the first on. */
  record Given(double[] all, int units, int first) implements Resampling {
    @Override
    public double[] weights(int replicate, Work work) {
      return Arrays.copyOfRange(all, (replicate - first) * units, (replicate - first + 1) * units);
    }
  }

  /** Draws the respondents, or their clusters, with replacement. Their numbers must be whole. */
  final class Multinomial implements Resampling {
    private final IntFunction<UniformRandomProvider> streams;

    /** What is drawn: each unit's cluster, or else its place in the order. */
    private final int[] groups;

    /** How many independent copies each group stands for. */
    private final double[] copies;

    /** The weight that a unit gains each time that its group is drawn. */
    private final double[] gains;

    /** The order is that in which the units are numbered for the draws. */
    public Multinomial(
        double[] weights,
        Sampling sampling,
        int[] order,
        IntFunction<UniformRandomProvider> streams) {
      this.streams = streams;
      if (sampling.clusters() != null) {
        groups = sampling.clusters();
        gains = weights;
        copies = new double[Arrays.stream(groups).max().orElseThrow() + 1];
        Arrays.fill(copies, 1);
        return;
      }
      double[] respondents = sampling.respondents(weights);
      groups = new int[order.length];
      copies = new double[order.length];
      gains = new double[order.length];
      for (int place = 0; place < order.length; place++) {
        int unit = order[place];
        groups[unit] = place;
        copies[place] = respondents[unit];
        gains[unit] = weights[unit] > 0 ? weights[unit] / respondents[unit] : 0;
      }
    }

    @Override
    public double[] weights(int replicate, Work work) {
      DiscreteSampler sampler = AliasMethodDiscreteSampler.of(streams.apply(replicate), copies);
      double[] counts = new double[copies.length];
      for (long left = Math.round(Arrays.stream(copies).sum()); left > 0; left--) {
        work.check();
        counts[sampler.sample()]++;
      }
      double[] weights = new double[groups.length];
      Arrays.setAll(weights, unit -> counts[groups[unit]] * gains[unit]);
      return weights;
    }
  }
}

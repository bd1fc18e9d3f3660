package org.ldvfit.latent.box;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ldvfit.latent.errors.ChoiceCovariance;
import org.ldvfit.latent.errors.Coordinates;
import org.ldvfit.latent.errors.ErrorStructure;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.errors.PanelCovariance;
import org.ldvfit.latent.errors.TimeScale;
import org.ldvfit.latent.errors.UnstructuredCovariance;
import org.ldvfit.latent.solve.SimulatedLikelihood;
import org.ldvfit.linalg.Handover;
import org.ldvfit.work.Work;

/** Small random samples of every model, with gaps, unequal units and unequal weights. */
final class Models {
  static final int LEVELS = 5;

  private static final int UNITS = 12;
  private static final int COLUMNS = 3;

  record Model(LatentSample sample, ErrorStructure covariance) {
    SimulatedLikelihood likelihood(int threads) {
      return new SimulatedLikelihood(
          new BoxModel(sample, covariance, false), 11, new Work(threads));
    }

    double[] point() {
      return new Random(5)
          .doubles(new WorkingParameters(sample, covariance).size(), 0.1, 0.45)
          .toArray();
    }
  }

  private Models() {}

  /** A structure may end in " heckman" or " uneven", for initial rows or fractional gaps. */
  static Model of(String family, String structure) {
    Random random = new Random(family.hashCode());
    boolean choice = family.equals("multinomial");
    int[] start = new int[UNITS + 1];
    Arrays.setAll(start, unit -> unit == 0 ? 0 : start[unit - 1] + 1 + unit % 4);
    int count = start[UNITS];
    int[] level = new int[count];
    int[] reference = new int[count];
    boolean[] initial = new boolean[count];
    for (int unit = 0; unit < UNITS; unit++) {
      int skipped = unit % LEVELS;
      int[] seen = IntStream.range(0, LEVELS).filter(k -> k != skipped).toArray();
      System.arraycopy(seen, 0, level, start[unit], start[unit + 1] - start[unit]);
      Arrays.fill(reference, start[unit], start[unit + 1], skipped);
      initial[start[unit]] = true;
      initial[start[unit + 1] - 1] |= unit % 3 == 0;
    }
    double[][] bounds = new double[count][];
    int[] category =
        IntStream.range(0, count).map(row -> row < 4 ? row : random.nextInt(4)).toArray();
    Arrays.setAll(bounds, row -> bounds(family, category[row], random));
    boolean matrix = choice || structure.equals("unstructured");
    boolean uneven = structure.endsWith("uneven");
    boolean heckman = structure.endsWith("heckman");
    LatentBounds rows =
        new LatentBounds(
            start,
            Arrays.stream(bounds).mapToDouble(ends -> ends[0]).toArray(),
            Arrays.stream(bounds).mapToDouble(ends -> ends[1]).toArray(),
            family.equals("ordered") ? category : null,
            new Coordinates(
                structure.contains("ar1")
                    ? Arrays.stream(level).mapToDouble(k -> uneven ? 0.7 * k : k).toArray()
                    : null,
                heckman ? initial : null,
                matrix ? level : null,
                choice ? reference : null));
    double[] x = random.doubles((long) count * COLUMNS, -1, 1).toArray();
    Arrays.fill(x, 0, count, 1);
    boolean free = family.equals("tobit") || family.equals("interval");
    List<String> names = Collections.nCopies(LEVELS, "level");
    ErrorStructure covariance;
    if (choice) {
      covariance = new ChoiceCovariance(names, structure.equals("unstructured"));
    } else if (matrix) {
      covariance = new UnstructuredCovariance(names, free);
    } else {
      covariance =
          new PanelCovariance(
              free,
              structure.startsWith("re"),
              structure.contains("ar1"),
              new TimeScale(uneven ? 2.5 : 1, !uneven, 1, 1),
              heckman,
              heckman);
    }
    double[] weights = random.doubles(UNITS, 0.5, 2).toArray();
    return new Model(
        LatentSample.of(rows, new Handover(x), weights, free, covariance, new Work(1)), covariance);
  }

  private static double[] bounds(String family, int kind, Random random) {
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    double value = 3 * random.nextGaussian();
    return switch (family) {
      case "probit" -> kind < 2 ? new double[] {below, 0} : new double[] {0, above};
      case "tobit" -> kind < 2 ? new double[] {below, 0} : new double[] {value, value};
      case "ordered" -> new double[] {kind == 0 ? below : 0, kind == 3 ? above : 0};
      case "interval" ->
          new double[] {kind == 0 ? below : value, kind == 1 ? above : value + 2 * (3 - kind)};
      default -> new double[] {below, 0};
    };
  }
}

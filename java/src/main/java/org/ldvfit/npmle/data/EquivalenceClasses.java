package org.ldvfit.npmle.data;

import org.ldvfit.linalg.Indices;

/**
 * The equivalence classes of a sample: the stretches from a lower end to the next end, where that
 * is an upper one. Only they can carry mass. An entry counts as an upper end (Frydman 1994),
 * because mass just below it costs the later entrants nothing.
 */
public final class EquivalenceClasses {
  private static final byte OPENS = 1;
  private static final byte CLOSES = 2;

  public final double[] lower;
  public final double[] upper;

  /** The classes that lie wholly below each cut. */
  private final int[] below;

  public EquivalenceClasses(IntervalSample sample) {
    byte[] roles = roles(sample);
    below = new int[roles.length];
    int count = 0;
    int open = 0;
    // Without branches, which the processor could not predict.
    for (int cut = 0; cut < roles.length; cut++) {
      int closes = roles[cut] / CLOSES;
      count += open & closes;
      open = (open & ~closes) | (roles[cut] & OPENS);
      below[cut] = count;
    }
    lower = new double[count];
    upper = new double[count];
    int lastOpening = 0;
    for (int cut = 0, j = 0; j < count; cut++) {
      lower[j] = sample.valueAt(lastOpening);
      upper[j] = sample.valueAt(cut);
      j = below[cut];
      lastOpening += (cut - lastOpening) * (roles[cut] & OPENS);
    }
  }

  private static byte[] roles(IntervalSample sample) {
    byte[] roles = new byte[sample.cuts()];
    for (int i = 0; i < sample.rows(); i++) {
      if (sample.weight[i] > 0) {
        roles[sample.lower[i]] |= OPENS;
        roles[sample.upper[i]] |= CLOSES;
        if (sample.entry != null) {
          roles[sample.entry[i]] |= CLOSES;
        }
      }
    }
    return roles;
  }

  public int count() {
    return lower.length;
  }

  /** For each cut, the first class above it. */
  public int[] above(int[] cuts) {
    return Indices.gather(below, cuts);
  }
}

package org.ldvfit.bridge;

import java.util.Arrays;
import java.util.Locale;
import org.ldvfit.npmle.Closed;
import org.ldvfit.npmle.Control;
import org.ldvfit.npmle.Sample;
import org.ldvfit.npmle.Welfare;
import org.ldvfit.work.Work;

/** Reads what the routines of npmle() share. The rows come in order of their groups. */
final class NpmleInput {
  private NpmleInput() {}

  /** One sample for each group. */
  static Sample[] samples(Bundle input, Work work) {
    int[] ends = input.ints("group_ends");
    Sample[] samples = new Sample[ends.length];
    work.forEach(
        ends.length, g -> samples[g] = sample(input, g == 0 ? 0 : ends[g - 1], ends[g], work));
    return samples;
  }

  static Sample sample(Bundle input, int start, int end, Work work) {
    return Sample.of(
        slice(input.doubles("lower"), start, end),
        slice(input.doubles("upper"), start, end),
        input.has("entry") ? slice(input.doubles("entry"), start, end) : null,
        slice(input.doubles("weight"), start, end),
        closed(input),
        work);
  }

  static double[] slice(double[] values, int start, int end) {
    return end - start == values.length ? values : Arrays.copyOfRange(values, start, end);
  }

  static Closed closed(Bundle input) {
    return Closed.valueOf(input.string("closed").toUpperCase(Locale.ROOT));
  }

  static Control control(Bundle input) {
    return new Control(
        input.number("tol"),
        input.has("maxit") ? input.integer("maxit") : 0,
        input.string("stop").equals("step"),
        input.flag("trace"));
  }

  static Welfare welfare(Bundle input) {
    double[] limits = input.doubles("limits");
    return new Welfare(limits[0], limits[1]);
  }
}

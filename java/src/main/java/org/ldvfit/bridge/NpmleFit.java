package org.ldvfit.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.ldvfit.npmle.Control;
import org.ldvfit.npmle.Estimate;
import org.ldvfit.npmle.Estimate.Iterate;
import org.ldvfit.npmle.Method;
import org.ldvfit.npmle.Problem;
import org.ldvfit.npmle.Sample;
import org.ldvfit.npmle.Solver;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/** Fits each group. Values for classes and for iterates come back one group after another. */
final class NpmleFit implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    Method method = Method.labelled(input.string("method"));
    Control control = NpmleInput.control(input);
    Problem[] problems = problems(input, work);
    int groups = problems.length;
    int[] counts = new int[groups];
    boolean[] rightCensored = new boolean[groups];
    for (int g = 0; g < groups; g++) {
      problems[g].check(method);
      counts[g] = problems[g].classCount();
      rightCensored[g] = problems[g].isRightCensored();
    }
    double[][] starts = starts(input, counts);
    Estimate[] fits = new Estimate[groups];
    work.forEach(groups, g -> fits[g] = Solver.fit(problems[g], method, starts[g], control, work));

    Bundle output = new Bundle().put("classes", counts).put("right_censored", rightCensored);
    putEstimates(output, Arrays.asList(fits));
    if (Arrays.stream(fits).anyMatch(fit -> fit.curve().extremes() != null)) {
      output
          .put("earliest", join(Arrays.asList(fits), fit -> fit.curve().earliest().mass()))
          .put("latest", join(Arrays.asList(fits), fit -> fit.curve().latest().mass()));
    }
    if (control.trace()) {
      List<Iterate> trace = Arrays.stream(fits).flatMap(fit -> fit.trace().stream()).toList();
      output
          .put("trace_cdf", join(trace, Iterate::cdf))
          .put("trace_loglik", trace.stream().mapToDouble(Iterate::logLikelihood).toArray())
          .put("trace_gap", trace.stream().mapToDouble(Iterate::gap).toArray());
    }
    return output;
  }

  private static Problem[] problems(Bundle input, Work work) {
    Sample[] samples = NpmleInput.samples(input, work);
    Problem[] problems = new Problem[samples.length];
    work.forEach(samples.length, g -> problems[g] = Problem.of(samples[g]));
    return problems;
  }

  private static double[][] starts(Bundle input, int[] counts) {
    double[][] starts = new double[counts.length][];
    if (input.has("start")) {
      double[] all = input.doubles("start");
      int classes = Arrays.stream(counts).sum();
      if (all.length != classes) {
        throw new Refusal(
            "`start` must have one mass for each equivalence class: "
                + classes
                + ", not "
                + all.length
                + ".");
      }
      for (int g = 0, first = 0; g < counts.length; first += counts[g++]) {
        starts[g] = NpmleInput.slice(all, first, first + counts[g]);
      }
    }
    return starts;
  }

  private static void putEstimates(Bundle output, List<Estimate> fits) {
    int groups = fits.size();
    double[] logLikelihood = new double[groups];
    double[] gap = new double[groups];
    int[] iterations = new int[groups];
    boolean[] converged = new boolean[groups];
    String[] stop = new String[groups];
    int[] unidentified = new int[groups];
    for (int g = 0; g < groups; g++) {
      Estimate fit = fits.get(g);
      logLikelihood[g] = fit.logLikelihood();
      gap[g] = fit.gap();
      iterations[g] = fit.iterations();
      converged[g] = fit.converged();
      stop[g] = fit.stop().name().toLowerCase(Locale.ROOT).replace('_', '-');
      unidentified[g] = fit.firstUnidentified() + 1;
    }
    output
        .put("lower", join(fits, fit -> fit.curve().lower()))
        .put("upper", join(fits, fit -> fit.curve().upper()))
        .put("mass", join(fits, fit -> fit.curve().mass()))
        .put("cdf", join(fits, fit -> fit.curve().cdf()))
        .put("alpha", join(fits, Estimate::alpha))
        .put("multiplier", join(fits, Estimate::multiplier))
        .put("loglik", logLikelihood)
        .put("gap", gap)
        .put("iterations", iterations)
        .put("converged", converged)
        .put("stop", stop)
        .put("unidentified", unidentified);
  }

  private static <T> double[] join(List<T> items, Function<T, double[]> part) {
    if (items.size() == 1) {
      return part.apply(items.get(0));
    }
    return items.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
  }
}

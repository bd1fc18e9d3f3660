package org.ldvfit.bridge;

import org.ldvfit.mss.ChoiceCovariance;
import org.ldvfit.mss.Covariance;
import org.ldvfit.mss.Effort;
import org.ldvfit.mss.Estimator;
import org.ldvfit.mss.Options;
import org.ldvfit.mss.PanelCovariance;
import org.ldvfit.mss.Prediction;
import org.ldvfit.mss.Rows;
import org.ldvfit.mss.Sample;
import org.ldvfit.mss.Simulator;
import org.ldvfit.mss.UnstructuredCovariance;
import org.ldvfit.work.Work;

/** Reads what the routines of mss() are sent. Indices arrive counted from zero. */
final class MssInput {
  private MssInput() {}

  static Estimator estimator(Bundle input, Work work) {
    boolean freeScale = input.flag("free_scale");
    Covariance covariance = covariance(input, freeScale);
    Sample sample =
        Sample.of(
            rows(input), input.doubles("x"), input.doubles("weights"), freeScale, covariance, work);
    Effort effort =
        new Effort(
            Simulator.valueOf(input.string("simulator")),
            input.flag("tilt"),
            input.integer("draws"),
            input.integer("resamplings"),
            0);
    Options options =
        new Options(
            effort,
            input.number("accuracy"),
            input.integer("max_draws"),
            input.number("tol"),
            input.integer("maxit"),
            input.integer("seed"),
            input.has("start") ? input.doubles("start") : null,
            input.doubles("restarts"));
    return new Estimator(sample, covariance, freeScale, options);
  }

  static Prediction prediction(Bundle input) {
    return new Prediction(
        rows(input), input.doubles("elements"), input.integer("draws"), input.integer("seed"));
  }

  private static Rows rows(Bundle input) {
    return new Rows(
        input.ints("first_row"),
        input.doubles("lower"),
        input.doubles("upper"),
        input.has("category") ? input.ints("category") : null,
        input.has("time") ? input.doubles("time") : null,
        input.has("initial") ? input.flags("initial") : null,
        input.has("level") ? input.ints("level") : null,
        input.has("reference") ? input.ints("reference") : null);
  }

  private static Covariance covariance(Bundle input, boolean freeScale) {
    String structure = input.string("covariance");
    if (input.has("reference")) {
      return new ChoiceCovariance(input.integer("levels"), structure.equals("unstructured"));
    }
    if (input.has("level")) {
      return new UnstructuredCovariance(input.integer("levels"), freeScale);
    }
    boolean autoregressive = input.has("time");
    return new PanelCovariance(
        freeScale,
        structure.startsWith("re"),
        autoregressive,
        autoregressive ? input.number("period") : 1,
        !autoregressive || input.flag("signed_rho"),
        input.has("initial"));
  }
}

package org.ldvfit.duration.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ldvfit.duration.family.Family;
import org.ldvfit.duration.family.Jet;
import org.ldvfit.duration.family.Predictor;
import org.ldvfit.duration.family.Start;

/** A family that adds one predictor, the last, to those of another. */
public abstract class Mixture implements Family {
  /**
   * Log odds below this are those of a fit that ran to a share of zero, which has a finite mean.
   */
  private static final double NO_SHARE = -18;

  final Family base;
  private final Predictor added;
  private final double[] firstGuesses;
  private final int place;

  /** A mixture can have several maxima, so a fit starts from each guess at the added predictor. */
  Mixture(Family base, Predictor added, double... firstGuesses) {
    this.base = base;
    this.added = added;
    this.firstGuesses = firstGuesses;
    place = base.predictors().size();
  }

  final Jet own(Jet[] predictors) {
    return predictors[place];
  }

  /** For a predictor that is the log odds of a share, what the share leaves. */
  final double rest(double[] predictors) {
    return predictors[place] < NO_SHARE ? 1 : 1 / (1 + Math.exp(predictors[place]));
  }

  final Jet logRest(Jet[] predictors) {
    return own(predictors).times(-1).logShare();
  }

  @Override
  public final List<Predictor> predictors() {
    return Stream.concat(base.predictors().stream(), Stream.of(added)).toList();
  }

  @Override
  public final boolean isLogged() {
    return base.isLogged();
  }

  @Override
  public final List<Start> starts() {
    return base.starts().stream()
        .flatMap(start -> Arrays.stream(firstGuesses).mapToObj(start::with))
        .toList();
  }

  @Override
  public final List<Jet> constraints(Jet[] predictors) {
    return base.constraints(predictors);
  }

  @Override
  public final double response(double[] predictors) {
    return base.response(predictors);
  }
}

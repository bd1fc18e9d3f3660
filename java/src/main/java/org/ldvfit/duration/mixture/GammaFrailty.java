package org.ldvfit.duration.mixture;

import java.util.List;
import org.ldvfit.duration.family.Jet;
import org.ldvfit.duration.family.LogGammaLaw;

/** A gamma frailty with mean one. Its means have a closed form unless a row is an interval. */
public final class GammaFrailty implements Frailty {
  /** Below this, log(1 + x) / x is taken from its series. */
  private static final double SMALL = 0.01;

  private static final int TERMS = 9;

  private final LogGammaLaw law = new LogGammaLaw();
  private final Frailty integrated = new IntegratedFrailty(law::logDensity);

  @Override
  public Jet logMean(int events, Jet hazard, List<Jet> logGaps, Jet root) {
    if (!logGaps.isEmpty()) {
      return integrated.logMean(events, hazard, logGaps, root);
    }
    Jet variance = root.times(root);
    Jet product = variance.times(hazard);
    Jet log = product.log1p();
    Jet survived =
        product.value() < SMALL ? hazard.times(series(product)) : log.times(variance.reciprocal());
    Jet result = Jet.linear(new double[] {-1, -events}, survived, log);
    for (int j = 1; j < events; j++) {
      result = result.plus(variance.times(j).log1p());
    }
    return result;
  }

  private static Jet series(Jet x) {
    Jet sum = x.constant(0);
    for (int k = TERMS; k > 0; k--) {
      sum = sum.times(x).times(-1).plus(1.0 / k);
    }
    return sum;
  }
}

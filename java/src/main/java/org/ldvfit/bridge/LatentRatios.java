package org.ldvfit.bridge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ldvfit.latent.LatentSpecification;
import org.ldvfit.latent.random.RatioDistribution;
import org.ldvfit.linalg.Vectors;
import org.ldvfit.model.Estimand;
import org.ldvfit.work.Work;

/** Statistics of willingness to pay across units: for each column, its mean, sd and quantiles. */
final class LatentRatios implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    LatentSpecification specification = LatentSpecification.read(input);
    int price = input.integer("price");
    double[] probabilities = input.doubles("probabilities");
    List<Estimand> estimands = new ArrayList<>();
    for (int column : input.ints("valued")) {
      estimands.add(
          coefficients -> {
            work.check();
            RatioDistribution ratio = specification.ratio(coefficients, column, price);
            return Vectors.join(
                new double[] {ratio.mean(), ratio.sd()},
                Arrays.stream(probabilities).map(ratio::quantile).toArray());
          });
    }
    return Spreads.of(estimands, input, work);
  }
}

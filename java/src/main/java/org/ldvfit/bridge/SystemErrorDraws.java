package org.ldvfit.bridge;

import org.ldvfit.latent.system.SystemSpecification;
import org.ldvfit.work.Work;

/** A system's errors, with a column for each equation, from R's normal numbers. */
final class SystemErrorDraws implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    SystemSpecification system = SystemSpecification.read(input);
    double[][] normals = input.matrix("normals", system.equations().size());
    return new Bundle()
        .putMatrix(
            "errors", system.draw(input.doubles("coefficients"), input.ints("unit"), normals));
  }
}

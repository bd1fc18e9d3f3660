package org.ldvfit.latent.system;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ldvfit.latent.LatentSpecification;
import org.ldvfit.latent.box.BoxModel;
import org.ldvfit.latent.box.LatentSample;
import org.ldvfit.latent.errors.Coordinates;
import org.ldvfit.latent.errors.Inequalities;
import org.ldvfit.latent.errors.LatentBounds;
import org.ldvfit.latent.errors.Placement;
import org.ldvfit.latent.solve.LinearIndex;
import org.ldvfit.model.Inputs;
import org.ldvfit.model.Regressors;
import org.ldvfit.work.Work;

/**
 * One equation with its data.
 *
 * @param alone the equation as a model of its own, with independent errors and a unit for each row
 * @param rows which of the system's rows those are
 * @param working where its own working parameters lie among the system's
 * @param reported the same for its coefficients
 */
record Equation(BoxModel alone, int[] rows, int[] working, int[] reported) {
  static Equation read(
      Inputs input, SystemSpecification system, int index, double[] rowWeights, Work work) {
    Inputs own = new EquationInputs(input, index);
    LatentSpecification specification = system.equations().get(index);
    int[] rows = own.ints("rows");
    int[] each = IntStream.rangeClosed(0, rows.length).toArray();
    Inequalities seen = specification.outcome().inequalities(new Placement(rows, null, null));
    double[] offsets = own.optional("offset");
    boolean freeScale = specification.outcome().hasOwnScale();
    LatentSample sample =
        LatentSample.ranked(
            LatentBounds.of(each, offsets == null ? seen : seen.less(offsets), Coordinates.NONE),
            own.take("x").take(),
            select(rowWeights, rows),
            freeScale,
            specification.errors(),
            each,
            work);
    return new Equation(
        new BoxModel(sample, specification.errors(), freeScale),
        rows,
        system.workingPlaces(index),
        system.reportedPlaces(index));
  }

  static double[] select(double[] values, int[] places) {
    double[] selected = new double[places.length];
    for (int k = 0; k < places.length; k++) {
      selected[k] = values[places[k]];
    }
    return selected;
  }

  /** For each of so many items, its place among the chosen, or -1. */
  static int[] places(int[] chosen, int count) {
    int[] places = new int[count];
    Arrays.fill(places, -1);
    for (int k = 0; k < chosen.length; k++) {
      places[chosen[k]] = k;
    }
    return places;
  }

  /** The equation in the rows that have a new number, on the same basis and scale. */
  Equation inRows(int[] newRow, double[] rowWeights) {
    int[] kept = IntStream.range(0, rows.length).filter(i -> newRow[rows[i]] >= 0).toArray();
    int[] newRows = Arrays.stream(kept).map(i -> newRow[rows[i]]).toArray();
    int[] each = IntStream.rangeClosed(0, kept.length).toArray();
    LatentSample whole = alone.sample();
    Inequalities seen =
        new Inequalities(rows, null, bounds().lower(), bounds().upper(), bounds().category());
    LatentSample part =
        new LatentSample(
            LatentBounds.of(each, seen.select(kept), Coordinates.NONE),
            new Regressors(rows.length, whole.x(), null).select(kept).x(),
            whole.basis(),
            select(rowWeights, newRows),
            whole.scale(),
            each);
    return new Equation(
        new BoxModel(part, alone.structure(), alone.freeScale()), newRows, working, reported);
  }

  Equation reweighted(double[] rowWeights) {
    return new Equation(alone.reweighted(select(rowWeights, rows)), rows, working, reported);
  }

  LatentBounds bounds() {
    return alone.sample().rows();
  }

  int columns() {
    return alone.regressors();
  }

  /** Its coefficients as one index, if they begin with a constant and no unit has two rows. */
  Optional<LinearIndex> index(int[] unitOfRow, int units) {
    double[] x = alone.sample().x();
    int[] rowOfUnit = new int[units];
    Arrays.fill(rowOfUnit, -1);
    boolean single = columns() > 1;
    for (int i = 0; single && i < rows.length; i++) {
      single = rowOfUnit[unitOfRow[rows[i]]] < 0 && Math.abs(x[i] - x[0]) < 1e-9 * Math.abs(x[0]);
      rowOfUnit[unitOfRow[rows[i]]] = i;
    }
    return single
        ? Optional.of(new LinearIndex(Arrays.copyOf(working, columns()), x, rowOfUnit))
        : Optional.empty();
  }

  /**
   * The working thresholds, of which the first is zero. There are no others unless it is ordered.
   */
  double[] thresholds(double[] point) {
    double[] thresholds = new double[working.length - columns() + (alone.freeScale() ? 0 : 1)];
    for (int k = 1; k < thresholds.length; k++) {
      thresholds[k] = thresholds[k - 1] + Math.exp(point[working[columns() + k - 1]]);
    }
    return thresholds;
  }

  /**
   * A number for each row that stands for its content, whatever the units of the data. It is a sine
   * so that the sums of different rows, or of different equations, do not coincide.
   */
  double[] fingerprints(int index) {
    LatentBounds bounds = bounds();
    double[] sums = new double[rows.length];
    double[] x = alone.sample().x();
    for (int j = 0; j < columns(); j++) {
      double factor = Math.log(j + Math.PI);
      for (int i = 0; i < sums.length; i++) {
        sums[i] += factor * x[i + j * sums.length];
      }
    }
    for (int i = 0; i < sums.length; i++) {
      double lower = bounds.lower()[i];
      double upper = bounds.upper()[i];
      double outcome =
          (Double.isFinite(lower) ? lower : Math.E)
              + Math.sqrt(0.5) * (Double.isFinite(upper) ? upper : Math.PI)
              + (bounds.category() == null ? 0 : bounds.category()[i]);
      sums[i] = Math.sin(Math.sqrt(index + Math.E) * (sums[i] + outcome + 1));
    }
    return sums;
  }
}

package org.ldvfit.duration;

import org.ldvfit.duration.family.Family;
import org.ldvfit.duration.family.Jet;

/** The independent terms of a likelihood: single rows, or the rows that share a frailty. */
interface UnitTerms {
  /** Each unit's weight in the fit. */
  double[] weights();

  /**
   * Returns a unit's log-likelihood, and adds a multiple of its derivatives in the working
   * parameters to the sums, which are laid out as a {@link Jet}'s. They are null if only the value
   * is wanted.
   */
  double add(int unit, FamilyDesign.Cursor cursor, double factor, double[] sums);

  /** Each row on its own. */
  record Rows(Family family, Observed seen, int[] owners) implements UnitTerms {
    @Override
    public double[] weights() {
      return seen.weights();
    }

    @Override
    public double add(int row, FamilyDesign.Cursor cursor, double factor, double[] sums) {
      Jet term = seen.logLikelihood(row, family, cursor.moveTo(row));
      if (sums != null) {
        term.addTo(sums, factor, owners, cursor.rates());
      }
      return term.value();
    }
  }
}

package org.ldvfit.bridge;

import org.ldvfit.npmle.uncertainty.BootstrapTable;
import org.ldvfit.work.Work;

/** The statistics in a table of replicates, for a survey design to take their variance. */
final class NpmleStatistics implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    BootstrapTable table = new BootstrapTable(input.doubles("replicates"), input.ints("widths"));
    return new Bundle().putMatrix("statistics", table.statistics());
  }
}

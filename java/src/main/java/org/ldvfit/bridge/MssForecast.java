package org.ldvfit.bridge;

import org.ldvfit.work.Work;

/** The distribution of each unit's last error, given its history. */
final class MssForecast implements Routine {
  @Override
  public Bundle run(Bundle input, Work work) {
    return new Bundle()
        .putMatrix("moments", MssInput.prediction(input).forecast(input.doubles("cuts"), work));
  }
}

package org.ldvfit.bridge;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.ldvfit.npmle.curve.Bounds;
import org.ldvfit.npmle.uncertainty.BootstrapTable;
import org.ldvfit.npmle.uncertainty.WelfareTable;

/** Writes what the routines of npmle() share. The values of the groups go one after another. */
final class NpmleOutput {
  private NpmleOutput() {}

  static Bundle bounds(List<Bounds> bounds) {
    return new Bundle()
        .put("lower", join(bounds, Bounds::lower))
        .put("upper", join(bounds, Bounds::upper));
  }

  static Bundle replicates(BootstrapTable table) {
    return new Bundle().putMatrix("replicates", table.cells(), table.rows(), table.columns());
  }

  static Bundle welfare(List<WelfareTable.Row> rows) {
    return new Bundle()
        .put("estimate", numbers(rows, WelfareTable.Row::estimate))
        .put("std.error", numbers(rows, WelfareTable.Row::error))
        .put("conf.low", numbers(rows, WelfareTable.Row::low))
        .put("conf.high", numbers(rows, WelfareTable.Row::high));
  }

  static <T> double[] numbers(List<T> items, ToDoubleFunction<T> number) {
    return items.stream().mapToDouble(number).toArray();
  }

  static <T> boolean[] flags(List<T> items, Predicate<T> flag) {
    return joinFlags(items, item -> new boolean[] {flag.test(item)});
  }

  static <T> double[] join(List<T> items, Function<T, double[]> part) {
    if (items.size() == 1) {
      return part.apply(items.get(0));
    }
    return items.stream().map(part).flatMapToDouble(Arrays::stream).toArray();
  }

  static <T> boolean[] joinFlags(List<T> items, Function<T, boolean[]> part) {
    List<boolean[]> parts = items.stream().map(part).toList();
    boolean[] all = new boolean[parts.stream().mapToInt(flags -> flags.length).sum()];
    int filled = 0;
    for (boolean[] flags : parts) {
      System.arraycopy(flags, 0, all, filled, flags.length);
      filled += flags.length;
    }
    return all;
  }
}

package org.ldvfit.bridge;

import java.lang.management.ManagementFactory;
import org.ldvfit.work.Work;

/** Describes the virtual machine, for bug reports. */
final class RuntimeInfo implements Routine {
  private static final double MEGABYTE = 1 << 20;

  @Override
  public Bundle run(Bundle input, Work work) {
    Runtime runtime = Runtime.getRuntime();
    // Without a collection the heap in use would mostly count garbage.
    ManagementFactory.getMemoryMXBean().gc();
    return new Bundle()
        .put("java_version", System.getProperty("java.version"))
        .put("java_vm", System.getProperty("java.vm.name"))
        .put("heap_max_mb", runtime.maxMemory() / MEGABYTE)
        .put("heap_used_mb", (runtime.totalMemory() - runtime.freeMemory()) / MEGABYTE)
        .put("processors", runtime.availableProcessors())
        .put("threads", work.threads())
        .put("live_threads", ManagementFactory.getThreadMXBean().getThreadCount());
  }
}

package org.ldvfit.work;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** What a long computation needs from its caller: threads, a way to be stopped, and an audience. */
public final class Work {
  /** Daemon threads, so that they never keep R alive. They end after a minute without a task. */
  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "ldvfit");
            thread.setDaemon(true);
            // Tasks hand their failures to the caller. Only the pool itself, on a full heap, gets
            // here, and the default handler would print a stack trace in R's console.
            thread.setUncaughtExceptionHandler((ended, failure) -> {});
            return thread;
          });

  private final int threads;
  private final Work root;
  private volatile boolean cancelled;
  private volatile String status = "";

  public Work(int threads) {
    this(threads, null);
  }

  private Work(int threads, Work root) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1");
    }
    this.threads = threads;
    this.root = root == null ? this : root;
  }

  /** Runs a task on another thread. */
  public static CompletableFuture<Void> inBackground(Runnable task) {
    return CompletableFuture.runAsync(task, POOL);
  }

  public int threads() {
    return threads;
  }

  /**
   * For work nested in a parallel loop: one thread, stopped with this one, and reporting to none.
   */
  public Work nested() {
    return new Work(1, root);
  }

  public void cancel() {
    root.cancelled = true;
  }

  /** Throws if the work was cancelled. Loops call it at least every tenth of a second. */
  public void check() {
    if (root.cancelled) {
      throw new CancellationException();
    }
  }

  /** Says, in a few words for the user, how far the work has come. */
  public void report(String progress) {
    check();
    status = progress;
  }

  public String status() {
    return status;
  }

  /** As {@link #forEach(int, Supplier, ObjIntConsumer)}, for tasks that need no scratch space. */
  public void forEach(int count, IntConsumer task) {
    forEach(count, () -> null, (unused, index) -> task.accept(index));
  }

  /**
   * Runs tasks 0 to count - 1 over the threads, each thread with its own scratch space. To keep a
   * sum independent of the thread count, let each task fill its own slot and add the slots in
   * order.
   */
  public <S> void forEach(int count, Supplier<S> scratch, ObjIntConsumer<S> task) {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable drain =
        () -> {
          try {
            S space = scratch.get();
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
              check();
              task.accept(space, i);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
            next.set(count);
          }
        };
    List<CompletableFuture<Void>> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      others.add(inBackground(drain));
    }
    drain.run();
    others.forEach(CompletableFuture::join);
    if (failure.get() instanceof Error error) {
      throw error;
    }
    if (failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }
}

package org.ldvfit.bridge;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.ldvfit.work.Refusal;
import org.ldvfit.work.Work;

/**
 * A routine running on a background thread. R cannot interrupt a call into Java, so it starts a
 * job, polls it, and closes it on the way out.
 */
public final class Job {
  private final Bundle input = new Bundle();
  private final Work work;
  private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);
  private volatile Bundle output = new Bundle();
  private volatile String outcome = "running";
  private volatile String message = "";

  public Job(int threads) {
    work = new Work(threads);
  }

  public Bundle input() {
    return input;
  }

  public void start(String routine) {
    running = Work.inBackground(() -> run(routine));
  }

  private void run(String routine) {
    try {
      Class<? extends Routine> type =
          Class.forName(Job.class.getPackageName() + "." + routine).asSubclass(Routine.class);
      output = type.getDeclaredConstructor().newInstance().run(input, work);
      input.requireAllRead();
      outcome = "done";
    } catch (Refusal e) {
      message = e.getMessage();
      outcome = "refused";
    } catch (CancellationException e) {
      outcome = "cancelled";
    } catch (OutOfMemoryError e) {
      outcome = "memory";
    } catch (ReflectiveOperationException | RuntimeException | Error e) {
      StackTraceElement[] trace = e.getStackTrace();
      String cause = e.getMessage() == null ? e.getClass().getSimpleName() : e.getMessage();
      message = cause + (trace.length == 0 ? "" : " in " + trace[0].getMethodName());
      outcome = "failed";
    } finally {
      input.clear();
    }
  }

  /** Waits at most this long, and says whether the routine has ended. */
  public boolean await(int milliseconds) throws InterruptedException, ExecutionException {
    try {
      running.get(milliseconds, TimeUnit.MILLISECONDS);
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }

  public String status() {
    return work.status();
  }

  /** One of running, done, refused, cancelled, memory and failed. */
  public String outcome() {
    return outcome;
  }

  public String message() {
    return message;
  }

  public Bundle output() {
    return output;
  }

  /** Stops the routine if it still runs, and frees its data. */
  public void close() {
    work.cancel();
    running =
        running.thenRun(
            () -> {
              input.clear();
              output.clear();
            });
  }
}

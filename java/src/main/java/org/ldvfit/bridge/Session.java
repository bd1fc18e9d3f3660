package org.ldvfit.bridge;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;

/**
 * The jobs of one R process. R opens a job, fills its input, starts it, polls it and closes it,
 * whether it reaches Java through {@link EmbeddedSession} or through {@link PipedSession}.
 */
final class Session {
  /** A stack, because R may run a handler that calls Java while it waits for an earlier call. */
  private final Deque<Job> jobs = new ArrayDeque<>();

  void open(int threads) {
    jobs.push(new Job(threads));
  }

  Bundle input() {
    return jobs.element().input();
  }

  void start(String routine) {
    jobs.element().start(routine);
  }

  /** Waits at most this long for the job to end, and says how it stands. */
  Reply poll(int milliseconds) throws InterruptedException, ExecutionException {
    Job job = jobs.element();
    return job.await(milliseconds)
        ? new Reply(job.outcome(), job.message(), job.output())
        : new Reply("running", job.status(), new Bundle());
  }

  void close() {
    // A full heap may have kept the job from opening.
    if (!jobs.isEmpty()) {
      jobs.pop().close();
    }
  }
}

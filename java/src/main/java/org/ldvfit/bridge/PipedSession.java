package org.ldvfit.bridge;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A session in a process of its own, for a forked R. The other end is R/java-process.R. */
public final class PipedSession {
  private static final int OPEN = 1;
  private static final int START = 2;
  private static final int POLL = 3;
  private static final int CLOSE = 4;
  private static final int QUIT = 5;
  private static final long WATCH_NANOSECONDS = TimeUnit.MILLISECONDS.toNanos(200);

  private final Session session = new Session();
  private final RequestReader requests = new RequestReader(System.in);
  private final OutputStream replies;
  private final ByteBuffer window = Reply.allocate(Reply.WINDOW_BYTES);

  /** Made in advance, as there may be no room for it when it is needed. */
  private final ByteBuffer outOfMemory = Reply.allocate(256);

  private PipedSession(OutputStream replies) {
    this.replies = replies;
    new Reply("memory", "", new Bundle()).fill(outOfMemory);
  }

  /**
   * Takes R's process id and the path for replies. They do not use the standard output, where
   * Java's own options can make it print.
   */
  public static void main(String[] arguments)
      throws IOException, InterruptedException, ExecutionException {
    endWith(Long.parseLong(arguments[0]));
    try (OutputStream replies = new FileOutputStream(arguments[1])) {
      new PipedSession(replies).serve();
    }
  }

  /** Every other thread is a daemon, so the process ends when this returns or R's pipe closes. */
  private void serve() throws IOException, InterruptedException, ExecutionException {
    send(window.putInt(Runtime.getRuntime().availableProcessors()));
    for (int command = requests.nextCommand(); command != QUIT; command = requests.nextCommand()) {
      switch (command) {
        case OPEN -> session.open(requests.argument());
        case START, POLL -> answer(command);
        case CLOSE -> session.close();
        default -> throw new IOException("R sent the command " + command);
      }
    }
  }

  private void answer(int command) throws IOException, InterruptedException, ExecutionException {
    Reply reply;
    try {
      if (command == START) {
        session.start(requests.readJob(session.input()));
      }
      reply = session.poll(requests.argument());
    } catch (OutOfMemoryError e) {
      requests.skipBody();
      send(outOfMemory);
      return;
    }
    boolean more = true;
    while (more) {
      more = reply.fill(window);
      send(window);
    }
  }

  private void send(ByteBuffer bytes) throws IOException {
    replies.write(bytes.array(), bytes.arrayOffset(), bytes.position());
  }

  /** The pipe alone does not show that R has ended, because R's own forks keep it open. */
  private static void endWith(long owner) {
    Thread watch =
        new Thread(
            () -> {
              do {
                LockSupport.parkNanos(WATCH_NANOSECONDS);
              } while (descendsFrom(owner));
              Runtime.getRuntime().halt(0);
            },
            "ldvfit-watch");
    watch.setDaemon(true);
    watch.start();
  }

  /** An orphan gets a new parent at once, while a killed process may seem alive until reaped. */
  private static boolean descendsFrom(long owner) {
    try {
      Optional<ProcessHandle> ancestor = ProcessHandle.current().parent();
      while (ancestor.isPresent() && ancestor.get().pid() != owner) {
        ancestor = ancestor.get().parent();
      }
      return ancestor.isPresent();
    } catch (OutOfMemoryError e) {
      // A job has filled the heap. The next look will tell.
      return true;
    }
  }
}

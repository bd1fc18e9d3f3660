package org.ldvfit.bridge;

import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.concurrent.ExecutionException;

/**
 * A session inside R's own process, called by R/bridge.R. No method that a job needs returns an
 * object: rJava would free it in a finalizer, which can hang if it runs in a fork.
 */
public final class EmbeddedSession {
  private final Session session = new Session();
  private final byte[] windowBytes = new byte[Reply.WINDOW_BYTES];
  private final ByteBuffer window = ByteBuffer.wrap(windowBytes).order(ByteOrder.nativeOrder());
  private Reply reply;

  /** The array through which R reads every reply. */
  public byte[] window() {
    return windowBytes;
  }

  public int processors() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** The options that set the size of this Java's heap. */
  public String[] heapOptions() {
    return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-Xmx.*|-XX:Max(HeapSize|RAM).*"))
        .toArray(String[]::new);
  }

  public void open(int threads) {
    session.open(threads);
  }

  public void put(String name, double[] value) {
    session.input().put(name, value);
  }

  public void put(String name, int[] value) {
    session.input().put(name, value);
  }

  public void put(String name, boolean[] value) {
    session.input().put(name, value);
  }

  public void put(String name, String[] value) {
    session.input().put(name, value);
  }

  public void put(String name, double value) {
    session.input().put(name, value);
  }

  public void put(String name, int value) {
    session.input().put(name, value);
  }

  public void put(String name, boolean value) {
    session.input().put(name, value);
  }

  public void put(String name, String value) {
    session.input().put(name, value);
  }

  public void start(String routine) {
    session.start(routine);
  }

  /** Waits at most this long, puts the start of a reply in the window, and says if more follows. */
  public boolean poll(int milliseconds) throws InterruptedException, ExecutionException {
    reply = session.poll(milliseconds);
    return advance();
  }

  /** Puts the next part of the reply in the window, and says if more follows. */
  public boolean advance() {
    return reply.fill(window);
  }

  public void close() {
    reply = null;
    session.close();
  }
}

package org.ldvfit.bridge;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * Reads what R sends down a pipe. A request is three doubles (a command, its argument and the size
 * of a body in bytes), and then that body, in {@link SerialFormat}.
 */
final class RequestReader {
  private static final int CHUNK_DOUBLES = 1 << 13;

  private final InputStream pipe;
  private final byte[] chunkBytes = new byte[CHUNK_DOUBLES * Double.BYTES];
  private final ByteBuffer chunk = ByteBuffer.wrap(chunkBytes).order(ByteOrder.nativeOrder());
  private int argument;
  private long unreadBytes;

  RequestReader(InputStream pipe) {
    this.pipe = pipe;
  }

  /** Waits for the next request, and returns its command. */
  int nextCommand() throws IOException {
    ByteBuffer head = take(3 * Double.BYTES);
    int command = (int) head.getDouble();
    argument = (int) head.getDouble();
    unreadBytes = (long) head.getDouble();
    return command;
  }

  int argument() {
    return argument;
  }

  /** Reads a body of list(routine, names, values) into the input, and returns the routine. */
  String readJob(Bundle input) throws IOException {
    Object[] body = readBody();
    String[] names = (String[]) body[1];
    Object[] values = (Object[]) body[2];
    for (int i = 0; i < names.length; i++) {
      input.store(names[i], values[i]);
    }
    return ((String[]) body[0])[0];
  }

  /** Reads a serialized list. Its elements are arrays, and its lists are arrays of objects. */
  Object[] readBody() throws IOException {
    take(SerialFormat.HEADER_BYTES);
    return (Object[]) readVector();
  }

  /** Passes over the rest of a body that does not fit in the heap. */
  void skipBody() throws IOException {
    while (unreadBytes > 0) {
      take((int) Math.min(unreadBytes, chunk.capacity()));
    }
  }

  private Object readVector() throws IOException {
    int type = readInt() & SerialFormat.TYPE_MASK;
    int length = readInt();
    return switch (type) {
      case SerialFormat.DOUBLES -> readDoubles(length);
      case SerialFormat.INTEGERS -> readInts(length);
      case SerialFormat.LOGICALS -> readFlags(length);
      case SerialFormat.STRINGS -> readStrings(length);
      case SerialFormat.LIST -> readList(length);
      default -> throw new IOException("R sent a vector of type " + type);
    };
  }

  private Object[] readList(int length) throws IOException {
    Object[] list = new Object[length];
    for (int i = 0; i < length; i++) {
      list[i] = readVector();
    }
    return list;
  }

  private double[] readDoubles(int length) throws IOException {
    double[] doubles = new double[length];
    for (int from = 0; from < length; from += CHUNK_DOUBLES) {
      int count = Math.min(CHUNK_DOUBLES, length - from);
      take(count * Double.BYTES).asDoubleBuffer().get(doubles, from, count);
    }
    return doubles;
  }

  private int[] readInts(int length) throws IOException {
    int[] ints = new int[length];
    for (int from = 0; from < length; from += CHUNK_DOUBLES) {
      int count = Math.min(CHUNK_DOUBLES, length - from);
      take(count * Integer.BYTES).asIntBuffer().get(ints, from, count);
    }
    return ints;
  }

  private boolean[] readFlags(int length) throws IOException {
    int[] ints = readInts(length);
    boolean[] flags = new boolean[length];
    for (int i = 0; i < length; i++) {
      flags[i] = ints[i] != 0;
    }
    return flags;
  }

  private String[] readStrings(int length) throws IOException {
    String[] strings = new String[length];
    for (int i = 0; i < length; i++) {
      // The string's type and flags say nothing new: R sends only UTF-8.
      take(Integer.BYTES);
      int size = readInt();
      if (size != SerialFormat.MISSING_STRING_LENGTH) {
        byte[] bytes = new byte[size];
        readFully(bytes, size);
        strings[i] = new String(bytes, StandardCharsets.UTF_8);
      }
    }
    return strings;
  }

  private int readInt() throws IOException {
    return take(Integer.BYTES).getInt();
  }

  /** The next bytes, in a buffer that the next call overwrites. */
  private ByteBuffer take(int bytes) throws IOException {
    readFully(chunkBytes, bytes);
    return chunk.clear();
  }

  private void readFully(byte[] target, int bytes) throws IOException {
    if (pipe.readNBytes(target, 0, bytes) < bytes) {
      throw new EOFException("R closed the pipe");
    }
    unreadBytes -= bytes;
  }
}

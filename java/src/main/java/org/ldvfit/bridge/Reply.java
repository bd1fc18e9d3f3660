package org.ldvfit.bridge;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * How a job stands, as bytes that R's unserialize() turns into list(outcome, text, names, values,
 * dimensions). It is handed over a window at a time, so large results are not copied in the heap.
 */
final class Reply {
  static final int WINDOW_BYTES = 1 << 15;

  /** What is still to be sent: bytes, and views of the results' arrays of doubles. */
  private final Deque<Buffer> parts = new ArrayDeque<>();

  /** The text is the progress of a running job, or the message of one that failed. */
  Reply(String outcome, String text, Bundle output) {
    addBytes(SerialFormat.BINARY_MARK.getBytes(StandardCharsets.US_ASCII));
    addInts(SerialFormat.VERSION, SerialFormat.R_2_3_0, SerialFormat.R_2_3_0);
    addInts(SerialFormat.LIST, 5);
    addVector(new String[] {outcome});
    addVector(new String[] {text});
    String[] names = output.names();
    addVector(names);
    addInts(SerialFormat.LIST, names.length);
    for (String name : names) {
      addVector(output.get(name));
    }
    addInts(SerialFormat.LIST, names.length);
    for (String name : names) {
      addVector(output.dimensions(name));
    }
  }

  /** Memory in the byte order that R uses. */
  static ByteBuffer allocate(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }

  /** Overwrites the window with the next bytes. If more follow, it fills it and returns true. */
  boolean fill(ByteBuffer window) {
    window.clear();
    while (!parts.isEmpty() && window.hasRemaining()) {
      Buffer part = parts.element();
      if (!part.hasRemaining()) {
        parts.pop();
      } else if (part instanceof DoubleBuffer numbers) {
        moveDoubles(numbers, window);
      } else {
        int count = Math.min(part.remaining(), window.remaining());
        window.put(((ByteBuffer) part).slice(part.position(), count));
        part.position(part.position() + count);
      }
    }
    return !parts.isEmpty();
  }

  private void moveDoubles(DoubleBuffer numbers, ByteBuffer window) {
    int count = Math.min(numbers.remaining(), window.remaining() / Double.BYTES);
    if (count == 0) {
      // This number straddles two windows, so it goes as bytes.
      parts.push(allocate(Double.BYTES).putDouble(0, numbers.get()));
      return;
    }
    window.asDoubleBuffer().put(numbers.slice(numbers.position(), count));
    window.position(window.position() + count * Double.BYTES);
    numbers.position(numbers.position() + count);
  }

  private void addVector(Object vector) {
    if (vector instanceof double[] doubles) {
      addInts(SerialFormat.DOUBLES, doubles.length);
      parts.add(DoubleBuffer.wrap(doubles));
    } else if (vector instanceof int[] ints) {
      addInts(SerialFormat.INTEGERS, ints.length);
      addInts(ints);
    } else if (vector instanceof boolean[] flags) {
      int[] ints = new int[flags.length];
      for (int i = 0; i < flags.length; i++) {
        ints[i] = flags[i] ? 1 : 0;
      }
      addInts(SerialFormat.LOGICALS, ints.length);
      addInts(ints);
    } else {
      String[] strings = (String[]) vector;
      addInts(SerialFormat.STRINGS, strings.length);
      for (String string : strings) {
        addString(string);
      }
    }
  }

  private void addString(String string) {
    if (string == null) {
      addInts(SerialFormat.STRING, SerialFormat.MISSING_STRING_LENGTH);
      return;
    }
    byte[] bytes = string.getBytes(StandardCharsets.UTF_8);
    addInts(SerialFormat.STRING | SerialFormat.UTF8_FLAG, bytes.length);
    addBytes(bytes);
  }

  private void addInts(int... ints) {
    ByteBuffer bytes = allocate(Math.multiplyExact(ints.length, Integer.BYTES));
    bytes.asIntBuffer().put(ints);
    parts.add(bytes);
  }

  private void addBytes(byte[] bytes) {
    parts.add(ByteBuffer.wrap(bytes));
  }
}

package org.ldvfit.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 13, Reply.WINDOW_BYTES})
  void everyKindOfEntrySurvivesWindowsOfAnySize(int windowBytes) throws IOException {
    double[] roots = IntStream.range(-1, 19999).mapToDouble(Math::sqrt).toArray();
    int[] counts = {Integer.MIN_VALUE, 7};
    boolean[] flags = {true, false};
    String[] labels = {"café", null, ""};
    Bundle output =
        new Bundle()
            .put("labels", labels)
            .putMatrix("roots", roots, 10000, 2)
            .put("counts", counts)
            .put("flags", flags);

    Reply reply = new Reply("done", "", output);
    ByteBuffer window = Reply.allocate(windowBytes);
    ByteArrayOutputStream sent = new ByteArrayOutputStream();
    boolean more = true;
    while (more) {
      more = reply.fill(window);
      // R takes the whole window each time.
      sent.writeBytes(window.array());
    }

    assertArrayEquals(
        new Object[] {
          new String[] {"done"},
          new String[] {""},
          new String[] {"labels", "roots", "counts", "flags"},
          new Object[] {labels, roots, counts, flags},
          new int[][] {{}, {10000, 2}, {}, {}}
        },
        new RequestReader(new ByteArrayInputStream(sent.toByteArray())).readBody());
  }
}

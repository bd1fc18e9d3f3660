package org.ldvfit.bridge;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class BundleTest {
  private final Bundle scalars =
      new Bundle().put("z", 1.5).put("y", 2).put("x", true).put("w", "text");

  @Test
  void scalarsAreArraysOfLengthOne() {
    assertArrayEquals(new double[] {1.5}, scalars.doubles("z"));
    assertArrayEquals(new int[] {2}, scalars.ints("y"));
    assertTrue(scalars.flag("x"));
    assertEquals("text", scalars.string("w"));
  }

  @Test
  void namesKeepTheirOrderAndGiveJniSignatures() {
    assertArrayEquals(new String[] {"z", "y", "x", "w"}, scalars.names());
    assertArrayEquals(
        new Class<?>[] {double[].class, int[].class, boolean[].class, String[].class},
        Arrays.stream(scalars.names()).map(name -> scalars.get(name).getClass()).toArray());
  }

  @Test
  void integersReadAsNumbersAndMissingOnesAsNaN() {
    Bundle bundle = new Bundle().put("whole", new int[] {3, Integer.MIN_VALUE}).put("count", 4.0);
    assertArrayEquals(new double[] {3, Double.NaN}, bundle.doubles("whole"));
    assertEquals(4, bundle.integer("count"));
  }

  @Test
  void rowsAreStoredColumnAfterColumn() {
    Bundle bundle = new Bundle().putMatrix("m", new double[][] {{1, 2, 3}, {4, 5, 6}});
    assertArrayEquals(new double[] {1, 4, 2, 5, 3, 6}, bundle.doubles("m"));
    assertArrayEquals(new int[] {2, 3}, bundle.dimensions("m"));
    assertArrayEquals(new int[] {0, 0}, bundle.putMatrix("m", new double[0][]).dimensions("m"));
    assertArrayEquals(new int[0], scalars.dimensions("z"));
  }

  @Test
  void anAbsentEntryIsNamed() {
    scalars.clear();
    Exception failure = assertThrows(IllegalArgumentException.class, () -> scalars.number("z"));
    assertEquals("no entry named z", failure.getMessage());
  }

  @Test
  void anEntryThatNothingReadIsNamed() {
    Bundle bundle = new Bundle().put("used", 1).put("optional", new double[0]).put("typo", 2);
    assertTrue(bundle.isGiven("used"));
    assertEquals(0, bundle.ints("optional").length);
    Exception failure = assertThrows(IllegalArgumentException.class, bundle::requireAllRead);
    assertEquals("nothing read the entry typo", failure.getMessage());
  }
}

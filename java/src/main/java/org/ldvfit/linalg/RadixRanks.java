package org.ldvfit.linalg;

import org.ldvfit.work.Work;

/** Ranks numbers by a radix sort that starts at the highest bit in which they differ. */
public final class RadixRanks {
  private static final int INSERTION_SORT_SIZE = 24;

  /** More buckets than this would not keep their counters in the cache. */
  private static final int MOST_BITS = 16;

  private final long[] keys;
  private final int[] owners;
  private final Work work;
  private int size;

  public RadixRanks(int capacity, Work work) {
    keys = new long[capacity];
    owners = new int[capacity];
    this.work = work;
  }

  /** Adds a number whose rank is wanted at this position. */
  public void add(double value, int position) {
    // Adding zero turns -0 into 0.
    keys[size] = flipNegative(Double.doubleToRawLongBits(value + 0.0));
    owners[size++] = position;
  }

  /**
   * Writes each number's rank at its position, and returns the distinct values in order. These
   * start with minus infinity, at rank 0, and end with infinity.
   */
  public double[] assign(int[] ranks) {
    sort(0, size, new long[size], new int[size]);
    int distinct = 0;
    for (int i = 0; i < size; i++) {
      if (distinct == 0 || keys[i] != keys[distinct - 1]) {
        keys[distinct++] = keys[i];
      }
      ranks[owners[i]] = distinct;
    }
    double[] values = new double[distinct + 2];
    values[0] = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < distinct; k++) {
      values[k + 1] = Double.longBitsToDouble(flipNegative(keys[k]));
    }
    values[distinct + 1] = Double.POSITIVE_INFINITY;
    return values;
  }

  /** Makes the bits of doubles order as signed integers do. It is its own inverse. */
  private static long flipNegative(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }

  private void sort(int start, int end, long[] spareKeys, int[] spareOwners) {
    work.check();
    long spread = spread(start, end);
    if (spread == 0) {
      return;
    }
    int bits = Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(end - start));
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(spread) - bits);
    int[] bucketEnds = scatter(start, end, shift, 1 << bits, spareKeys, spareOwners);
    System.arraycopy(spareKeys, start, keys, start, end - start);
    System.arraycopy(spareOwners, start, owners, start, end - start);
    int unsorted = start;
    int bucketStart = start;
    for (int bucketEnd : bucketEnds) {
      if (bucketEnd - bucketStart > INSERTION_SORT_SIZE) {
        insertionSort(unsorted, bucketStart);
        sort(bucketStart, bucketEnd, spareKeys, spareOwners);
        unsorted = bucketEnd;
      }
      bucketStart = bucketEnd;
    }
    insertionSort(unsorted, end);
  }

  /** The bits in which some keys differ. */
  private long spread(int start, int end) {
    long spread = 0;
    for (int i = start; i < end; i++) {
      spread |= keys[i] ^ keys[start];
    }
    return spread;
  }

  private int[] scatter(
      int start, int end, int shift, int buckets, long[] spareKeys, int[] spareOwners) {
    int[] next = new int[buckets];
    for (int i = start; i < end; i++) {
      next[bucket(keys[i], shift, buckets)]++;
    }
    Indices.countsToStarts(next, start);
    for (int i = start; i < end; i++) {
      int place = next[bucket(keys[i], shift, buckets)]++;
      spareKeys[place] = keys[i];
      spareOwners[place] = owners[i];
    }
    return next;
  }

  private static int bucket(long key, int shift, int buckets) {
    return (int) ((key ^ Long.MIN_VALUE) >>> shift) & (buckets - 1);
  }

  private void insertionSort(int start, int end) {
    for (int i = start + 1; i < end; i++) {
      long key = keys[i];
      int owner = owners[i];
      int place = i;
      for (; place > start && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        owners[place] = owners[place - 1];
      }
      keys[place] = key;
      owners[place] = owner;
    }
  }
}

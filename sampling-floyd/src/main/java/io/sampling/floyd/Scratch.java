package io.sampling.floyd;

import java.util.Arrays;

/**
 * A bitmap for each thread to reuse. Clearing one that is in the cache takes a fraction of the time
 * to allocate one that is not, and for a sparse sample that time would exceed the sampling itself.
 */
final class Scratch {
  /** A thread keeps at most 128 KiB. */
  private static final int LARGEST = 1 << 14;

  private static final ThreadLocal<long[]> WORDS = ThreadLocal.withInitial(() -> new long[64]);

  private Scratch() {}

  /** Returns an array that starts with {@code count} zeros, valid until this thread's next call. */
  static long[] clearedWords(int count) {
    if (count > LARGEST) {
      return new long[count];
    }
    long[] words = WORDS.get();
    if (words.length < count) {
      words = new long[Math.min(2 * count, LARGEST)];
      WORDS.set(words);
    }
    Arrays.fill(words, 0, count, 0);
    return words;
  }
}

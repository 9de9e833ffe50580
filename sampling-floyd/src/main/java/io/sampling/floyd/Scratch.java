package io.sampling.floyd;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A few bitmaps to borrow. Clearing one that is in the cache takes a fraction of the time to
 * allocate one that is not, and for a sparse sample that time would exceed the sampling itself.
 *
 * <p>A borrowed bitmap is out of the pool, so another thread, or a generator that itself takes
 * samples, gets a new one. The pool holds at most 2 MiB, however many threads there are.
 */
final class Scratch {
  private static final int LARGEST = 1 << 14;
  private static final int SHELVES = 16;

  /** Shelves lie a cache line apart, so that threads do not slow each other. */
  private static final int SPACING = 16;

  private static final AtomicReferenceArray<long @Nullable []> POOL =
      new AtomicReferenceArray<>(SHELVES * SPACING);

  private Scratch() {}

  /** Returns an array that starts with {@code count} zeros. */
  static long[] borrow(int count) {
    long[] words = count > LARGEST ? null : POOL.getAndSet(shelf(), null);
    if (words == null || words.length < count) {
      return new long[count];
    }
    Arrays.fill(words, 0, count, 0);
    return words;
  }

  static void giveBack(long[] words) {
    if (words.length <= LARGEST) {
      POOL.setRelease(shelf(), words);
    }
  }

  @SuppressWarnings("deprecation") // its successor, threadId, is not in Java 17
  private static int shelf() {
    return (int) (Thread.currentThread().getId() & (SHELVES - 1)) * SPACING;
  }
}

package io.sampling.api;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Shuffles, sorts and converts arrays of distinct positions. */
final class Positions {
  /** Positions are sorted through a bitmap when there is at least one in this many. */
  private static final int BITMAP_RATIO = 512;

  /** Up to this many positions, a comparison sort beats making a bitmap. */
  private static final int FEW = 8;

  private Positions() {}

  /** Puts positions from [0, n) in order, in place. */
  static int[] arrange(int[] positions, int n, Order order, RandomGenerator random) {
    if (order == Order.RANDOM) {
      int[] partners = partners(positions.length, random);
      for (int i = 1; i < positions.length; i++) {
        int moved = positions[i];
        positions[i] = positions[partners[i]];
        positions[partners[i]] = moved;
      }
    } else if (order == Order.SOURCE && suitsBitmap(n, positions.length)) {
      sortByBitmap(positions, n);
    } else if (order == Order.SOURCE) {
      Arrays.sort(positions);
    }
    return positions;
  }

  static long[] arrange(long[] positions, Order order, RandomGenerator random) {
    if (requireNonNull(order) == Order.RANDOM) {
      int[] permutation = permutation(positions.length, random);
      long[] shuffled = new long[positions.length];
      for (int i = 0; i < shuffled.length; i++) {
        shuffled[i] = positions[permutation[i]];
      }
      return shuffled;
    }
    if (order == Order.SOURCE) {
      Arrays.sort(positions);
    }
    return positions;
  }

  /** Returns 0 to {@code length - 1} in random order, by the inside-out Fisher–Yates shuffle. */
  static int[] permutation(int length, RandomGenerator random) {
    int[] permutation = partners(length, random);
    for (int i = 1; i < length; i++) {
      int partner = permutation[i];
      permutation[i] = permutation[partner];
      permutation[partner] = i;
    }
    return permutation;
  }

  /** Returns, for each i, a uniform draw from [0, i]. */
  private static int[] partners(int length, RandomGenerator random) {
    int[] partners = new int[length];
    if (length > 1) {
      Draws.fill(random, partners, 1, 2, 1);
    }
    return partners;
  }

  private static boolean suitsBitmap(long n, long k) {
    return k > FEW && n <= Integer.MAX_VALUE && n / BITMAP_RATIO <= k;
  }

  private static void sortByBitmap(int[] positions, int n) {
    long[] words = new long[(n >>> 6) + 1];
    for (int position : positions) {
      words[position >>> 6] |= 1L << position;
    }
    int sorted = 0;
    for (int w = 0; w < words.length; w++) {
      for (long word = words[w]; word != 0; word &= word - 1) {
        positions[sorted++] = (w << 6) + Long.numberOfTrailingZeros(word);
      }
    }
  }

  static double shuffleCost(long k) {
    return 8 + 2.0 * k;
  }

  static double sortCost(long n, long k) {
    int log2 = 63 - Long.numberOfLeadingZeros(k | 1);
    return suitsBitmap(n, k) ? 10 + 2.0 * k + n / 20.0 : 3.5 * k * log2;
  }

  static void checkCount(SamplingStrategy strategy, int count, int wanted) {
    if (count != wanted) {
      throw Arguments.broken(strategy, "chose " + count + " positions instead of " + wanted);
    }
  }

  static int[] narrow(long[] positions) {
    int[] narrow = new int[positions.length];
    for (int i = 0; i < narrow.length; i++) {
      narrow[i] = Math.toIntExact(positions[i]);
    }
    return narrow;
  }

  static long[] widen(int[] positions) {
    long[] wide = new long[positions.length];
    for (int i = 0; i < wide.length; i++) {
      wide[i] = positions[i];
    }
    return wide;
  }
}

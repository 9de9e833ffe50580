package io.sampling.api;

import java.util.Objects;
import java.util.random.RandomGenerator;

/**
 * Unbiased random draws, made from {@link RandomGenerator#nextLong()} alone. The JDK's own bounded
 * and exponential draws have changed between releases; these give the same values everywhere.
 */
public final class Draws {
  /** Three bounds up to this one multiply to at most 2^60, so that a retry stays rare. */
  private static final int LARGEST_IN_THREES = 1 << 20;

  /** Above this mean skip, the 52 bits of a uniform draw are too few to tell neighbours apart. */
  private static final double LARGEST_RESOLVED_MEAN = 0x1p36;

  private Draws() {}

  /**
   * Returns an exactly uniform value in [0, bound).
   *
   * @throws IllegalArgumentException unless {@code bound} is positive
   */
  public static int below(RandomGenerator random, int bound) {
    return (int) below(random, (long) bound);
  }

  /**
   * Returns an exactly uniform value in [0, bound).
   *
   * @throws IllegalArgumentException unless {@code bound} is positive
   */
  public static long below(RandomGenerator random, long bound) {
    if (bound <= 0) {
      throw new IllegalArgumentException("the bound is " + bound + "; it must be positive");
    }
    return scale(fairWord(random, bound), bound);
  }

  /**
   * Fills {@code values} from index {@code from} with independent, exactly uniform draws, taking
   * two or three from each word of the generator. The first is in [0, firstBound), and each later
   * bound is {@code step} more than the one before.
   *
   * @throws IllegalArgumentException unless every bound is a positive {@code int}
   */
  public static void fill(
      RandomGenerator random, int[] values, int from, int firstBound, int step) {
    int end = values.length;
    if (from == end) {
      return;
    }
    long lastBound = firstBound + (long) step * (end - 1 - Objects.checkIndex(from, end));
    if (firstBound <= 0 || lastBound <= 0 || lastBound > Integer.MAX_VALUE) {
      throw new IllegalArgumentException(
          "the bounds run from " + firstBound + " to " + lastBound + "; all must be positive ints");
    }
    // One draw below a product of bounds is, digit by digit, a draw below each of them, and the
    // digits need no division. Brackett-Rozinsky and Lemire, "Batched Ranged Random Integer
    // Generation" (2024).
    int i = from;
    long bound = firstBound;
    if (firstBound <= LARGEST_IN_THREES && lastBound <= LARGEST_IN_THREES) {
      for (; i < end - 2; i += 3) {
        long second = bound + step;
        long third = second + step;
        long word = fairWord(random, bound * second * third);
        values[i] = (int) scale(word, bound);
        values[i + 1] = (int) scale(word * bound, second);
        values[i + 2] = (int) scale(word * bound * second, third);
        bound = third + step;
      }
    }
    for (; i < end - 1; i += 2) {
      long second = bound + step;
      long word = fairWord(random, bound * second);
      values[i] = (int) scale(word, bound);
      values[i + 1] = (int) scale(word * bound, second);
      bound = second + step;
    }
    if (i < end) {
      values[i] = (int) scale(fairWord(random, bound), bound);
    }
  }

  /** Returns a uniform value strictly between 0 and 1, so that its logarithm is finite. */
  public static double unit(RandomGenerator random) {
    return ((random.nextLong() >>> 12) + 0.5) * 0x1p-52;
  }

  /** Returns a positive draw from the exponential distribution with mean 1. */
  public static double exponential(RandomGenerator random) {
    return -Numerics.log(unit(random));
  }

  /**
   * Rounds down a skip that was computed in floating point, saturating at {@link Long#MAX_VALUE}.
   *
   * <p>Where skips average more than 2^36, a {@code double} would favour some and never reach
   * others. The low bits are then drawn afresh, within a block 2^26 times shorter than the mean,
   * across which the probability is flat to about one part in 10^8.
   *
   * @param mean the typical length of such a skip, within a small factor
   */
  public static long wholeSkip(RandomGenerator random, double skip, double mean) {
    long whole = (long) skip;
    if (mean <= LARGEST_RESOLVED_MEAN || whole == Long.MAX_VALUE) {
      return whole;
    }
    long block = Long.highestOneBit((long) mean) >>> 26;
    return (whole & -block) + below(random, block);
  }

  /**
   * Returns a word that {@link #scale} maps to each value below {@code bound} equally often. It
   * turns away the 2^64 mod bound words that would tip the balance. Lemire, "Fast Random Integer
   * Generation in an Interval" (2019).
   */
  private static long fairWord(RandomGenerator random, long bound) {
    long word = random.nextLong();
    return isBelow(word * bound, bound) ? retry(random, word, bound) : word;
  }

  private static long retry(RandomGenerator random, long word, long bound) {
    long surplus = Long.remainderUnsigned(-bound, bound);
    while (isBelow(word * bound, surplus)) {
      word = random.nextLong();
    }
    return word;
  }

  private static boolean isBelow(long unsigned, long bound) {
    return unsigned + Long.MIN_VALUE < bound + Long.MIN_VALUE;
  }

  /** Returns floor(bound × word / 2^64), with the word read as unsigned. */
  private static long scale(long word, long bound) {
    return Math.multiplyHigh(word, bound) + ((word >> 63) & bound);
  }
}

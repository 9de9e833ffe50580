package io.sampling.testkit;

import io.sampling.api.Draws;
import java.util.function.LongToDoubleFunction;
import java.util.random.RandomGenerator;

/** The exact laws of skips, as P(skip ≥ s). */
final class SkipLaws {
  private SkipLaws() {}

  /** The chance that all k wanted items lie beyond the next s of n. */
  static double sequential(long n, long k, long s) {
    if (s > n - k) {
      return 0;
    }
    double chance = 1;
    for (long i = 0; i < Math.min(k, s); i++) {
      chance *= (double) (n - Math.max(k, s) - i) / (n - i);
    }
    return chance;
  }

  /** The chance that a sample of k from seen + s items lies within the first {@code seen}. */
  static double reservoir(long seen, int k, long s) {
    double chance = 1;
    for (int i = 0; i < k; i++) {
      chance *= (seen - i) / ((double) (seen - i) + s);
    }
    return chance;
  }

  /**
   * Maps a skip to one of equally likely bins, shortest first. A skip that straddles bins goes to
   * one of them at random, in proportion, so the bins are exactly uniform under the law.
   */
  static int bin(LongToDoubleFunction atLeast, long skip, int bins, RandomGenerator random) {
    double longer = skip == Long.MAX_VALUE ? 0 : atLeast.applyAsDouble(skip + 1);
    return binBetween(atLeast.applyAsDouble(skip), longer, bins, random);
  }

  static int binBetween(double atLeast, double longer, int bins, RandomGenerator random) {
    double quantile = 1 - (longer + Draws.unit(random) * (atLeast - longer));
    return Math.min((int) (quantile * bins), bins - 1);
  }

  static String describe(int bin, int bins) {
    return "length class " + (bin + 1) + " of " + bins + " (shortest first)";
  }
}

package io.sampling.testkit;

import io.sampling.api.Draws;
import io.sampling.api.Order;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Tallies samples of a population that is too large for its subsets to be counted. */
final class Inclusion {
  private static final int BINS = 16;
  private static final int COARSE_BINS = 4;

  private final long n;
  private final int k;
  private final Order order;
  private final RandomGenerator random;

  /** The positions where an off-by-one shows: both ends, and both sides of a full reservoir. */
  private final long[] edges;

  private final long[] atEdges;
  private final long[] byRange = new long[BINS];
  private final long[] byLowBits = new long[BINS];
  private final long[] pairs = new long[COARSE_BINS * COARSE_BINS];
  private final long[] gaps = new long[BINS];
  private final long[] endRanks = new long[COARSE_BINS * COARSE_BINS];
  private long trials;

  /** Takes a k of two or more, below n. */
  Inclusion(long n, int k, Order order, RandomGenerator random) {
    this.n = n;
    this.k = k;
    this.order = order;
    this.random = random;
    this.edges = new long[] {0, k - 1, k, n - 1};
    this.atEdges = new long[edges.length];
  }

  void add(long[] sample) {
    long[] sorted = ContractChecks.checkPositions(sample, n, k, order);
    trials++;
    for (long position : sorted) {
      byRange[bin(position, n, BINS)]++;
      byLowBits[(int) (position % BINS)]++;
    }
    for (int i = 0; i < edges.length; i++) {
      atEdges[i] += Arrays.binarySearch(sorted, edges[i]) >= 0 ? 1 : 0;
    }
    // One pair and one gap from each sample, so that the counts are independent.
    int one = Draws.below(random, k);
    int other = (one + 1 + Draws.below(random, k - 1)) % k;
    pairs[cell(sorted[one], sorted[other], n)]++;
    int after = Draws.below(random, k - 1);
    long gap = sorted[after + 1] - sorted[after] - 1;
    gaps[SkipLaws.bin(s -> SkipLaws.sequential(n, k, s), gap, BINS, random)]++;
    endRanks[
        cell(
            Arrays.binarySearch(sorted, sample[0]),
            Arrays.binarySearch(sorted, sample[k - 1]),
            k)]++;
  }

  void assertFair() {
    String what = k + " of " + n;
    for (int i = 0; i < edges.length; i++) {
      Significance.assertRate(what, "position " + edges[i], atEdges[i], trials, (double) k / n);
    }
    // Pairs come first, because the variance of the two tests after them assumes fair pairs.
    Significance.assertFits(what, pairChances(n), pairs, cell -> "a pair from " + ranges(cell, n));
    double[] rangeChances = new double[BINS];
    double[] lowBitChances = new double[BINS];
    for (int bin = 0; bin < BINS; bin++) {
      rangeChances[bin] = width(bin, n, BINS) / n;
      long withTheseBits = (n - 1 - bin) / BINS + 1;
      lowBitChances[bin] = (double) withTheseBits / n;
    }
    double variance = (double) (n - k) / (n - 1); // less than 1, as there is no replacement
    Significance.assertFits(
        what, rangeChances, byRange, bin -> "a position in " + range(bin, n, BINS), variance);
    Significance.assertFits(
        what, lowBitChances, byLowBits, bin -> "a position of " + bin + " mod " + BINS, variance);

    Significance.assertFits(
        what,
        Significance.evenChances(BINS),
        gaps,
        bin -> "a gap between neighbours in " + SkipLaws.describe(bin, BINS));
    if (order == Order.RANDOM) {
      Significance.assertFits(
          what + " in random order",
          pairChances(k),
          endRanks,
          cell -> "a first and last item with ranks in " + ranges(cell, k));
    }
  }

  /** The chance of each cell, for an ordered pair of distinct values below {@code size}. */
  private static double[] pairChances(long size) {
    double[] chances = new double[COARSE_BINS * COARSE_BINS];
    for (int cell = 0; cell < chances.length; cell++) {
      int first = cell / COARSE_BINS;
      int second = cell % COARSE_BINS;
      double partners = width(second, size, COARSE_BINS) - (first == second ? 1 : 0);
      chances[cell] = width(first, size, COARSE_BINS) / size * Math.max(partners, 0) / (size - 1);
    }
    return chances;
  }

  private static int cell(long first, long second, long size) {
    return bin(first, size, COARSE_BINS) * COARSE_BINS + bin(second, size, COARSE_BINS);
  }

  private static int bin(long value, long size, int bins) {
    return (int) (value / ((size - 1) / bins + 1));
  }

  private static long start(int bin, long size, int bins) {
    return bin == bins ? size : Math.min(size, bin * ((size - 1) / bins + 1));
  }

  private static double width(int bin, long size, int bins) {
    return (double) (start(bin + 1, size, bins) - start(bin, size, bins));
  }

  private static String range(int bin, long size, int bins) {
    return "[" + start(bin, size, bins) + ", " + start(bin + 1, size, bins) + ")";
  }

  private static String ranges(int cell, long size) {
    return range(cell / COARSE_BINS, size, COARSE_BINS)
        + " and "
        + range(cell % COARSE_BINS, size, COARSE_BINS);
  }
}

package io.sampling.testkit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.inference.ChiSquareTest;

/** The statistical comparisons, and their failure messages. */
final class Significance {
  /** The chance that one comparison rejects a correct strategy. */
  static final double LEVEL = 1e-8;

  /** Outcomes expected less often than this are pooled, so that the chi-square law holds. */
  private static final double RARE = 25;

  private Significance() {}

  /** Compares counts of independent outcomes with their probabilities. */
  static void assertFits(String what, double[] chances, long[] counts, IntFunction<String> label) {
    assertFits(what, chances, counts, label, 1);
  }

  /**
   * Pearson's chi-square test.
   *
   * @param variance the variance of the counts as a share of that for independent outcomes
   */
  static void assertFits(
      String what, double[] chances, long[] counts, IntFunction<String> label, double variance) {
    double total = (double) LongStream.of(counts).sum();
    double[] expected = new double[counts.length];
    long[] observed = new long[counts.length];
    int cells = 0;
    for (int i = 0; i < counts.length; i++) {
      if (chances[i] == 0 && counts[i] > 0) {
        throw new AssertionError(what + ": " + label.apply(i) + " came up, but is impossible");
      }
      if (cells == 0 || expected[cells - 1] >= RARE) {
        cells++;
      }
      expected[cells - 1] += chances[i] * total;
      observed[cells - 1] += counts[i];
    }
    if (cells > 1 && expected[cells - 1] < RARE) {
      cells--;
      expected[cells - 1] += expected[cells];
      observed[cells - 1] += observed[cells];
    }
    if (cells < 2) {
      return; // one outcome is certain, and the impossible ones were ruled out above
    }
    double statistic =
        ChiSquareTest.withDefaults()
            .statistic(Arrays.copyOf(expected, cells), Arrays.copyOf(observed, cells));
    double p = ChiSquaredDistribution.of(cells - 1).survivalProbability(statistic / variance);
    if (!(p >= LEVEL)) {
      int worst = furthest(chances, counts, total);
      throw failure(what, label.apply(worst), counts[worst], chances[worst] * total, p);
    }
  }

  /** The two-sided binomial test, by normal approximation only beyond 2^31 trials. */
  static void assertRate(String what, String event, long count, long trials, double chance) {
    if (trials > Integer.MAX_VALUE) {
      long[] counts = {count, trials - count};
      assertFits(what, new double[] {chance, 1 - chance}, counts, i -> i == 0 ? event : "the rest");
      return;
    }
    BinomialDistribution law = BinomialDistribution.of((int) trials, chance);
    double tail =
        Math.min(law.cumulativeProbability((int) count), law.survivalProbability((int) count - 1));
    if (!(2 * tail >= LEVEL)) {
      throw failure(what, event, count, chance * trials, 2 * tail);
    }
  }

  static double[] evenChances(int outcomes) {
    double[] chances = new double[outcomes];
    Arrays.fill(chances, 1.0 / outcomes);
    return chances;
  }

  private static int furthest(double[] chances, long[] counts, double total) {
    IntToDoubleFunction deviation =
        i -> Math.abs(counts[i] - chances[i] * total) / Math.sqrt(chances[i] * total + 1);
    return IntStream.range(0, counts.length)
        .boxed()
        .max(Comparator.comparingDouble(deviation::applyAsDouble))
        .orElseThrow();
  }

  private static AssertionError failure(
      String what, String event, long count, double expected, double p) {
    return new AssertionError(
        String.format(
            Locale.ROOT,
            "%s: %s came up %,d times where %,.1f were expected"
                + " (a fair sample is this far off with probability %.1e; the level is %.0e)",
            what,
            event,
            count,
            expected,
            p,
            LEVEL));
  }
}

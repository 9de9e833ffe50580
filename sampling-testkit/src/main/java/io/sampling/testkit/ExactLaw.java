package io.sampling.testkit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The exact probabilities of a few outcomes, for tests of your own that the suite does not cover.
 *
 * <pre>{@code
 * ExactLaw.subsets(5, 2).assertFits("2 of 5", 100_000, () -> Set.copyOf(twoOfFive()));
 * }</pre>
 */
public final class ExactLaw<T> {
  private final List<T> outcomes;
  private final Map<T, Integer> cells = new HashMap<>();
  private final double[] chances;

  private ExactLaw(Map<T, Double> probabilities) {
    // Sorted, because the order of a map must not decide which rare outcomes are pooled.
    outcomes =
        probabilities.keySet().stream()
            .sorted(Comparator.<T, Double>comparing(probabilities::get))
            .toList();
    chances = outcomes.stream().mapToDouble(probabilities::get).toArray();
    outcomes.forEach(outcome -> cells.put(outcome, cells.size()));
    double sum = DoubleStream.of(chances).sum();
    if (!(Math.abs(sum - 1) < 1e-9) || chances[0] < 0) {
      throw new IllegalArgumentException(
          "the probabilities are " + probabilities + "; they must be >= 0 and add up to 1");
    }
  }

  /**
   * Returns the law with these probabilities. Any other outcome is impossible.
   *
   * @throws IllegalArgumentException if one is negative, or they do not add up to 1
   */
  public static <T> ExactLaw<T> of(Map<T, Double> probabilities) {
    return new ExactLaw<>(probabilities);
  }

  /** Returns the law under which every set of min(k, n) numbers from [0, n) is equally likely. */
  public static ExactLaw<Set<Integer>> subsets(int n, int k) {
    return orderings(n, k).map(TreeSet::new);
  }

  /** Returns the law under which every list of min(k, n) distinct such numbers is. */
  public static ExactLaw<List<Integer>> orderings(int n, int k) {
    double[] equal = new double[n];
    Arrays.fill(equal, 1);
    return weightedDraws(equal, k);
  }

  /**
   * Returns the law of up to {@code k} successive draws of a position, without replacement, each
   * proportional to weight.
   */
  public static ExactLaw<List<Integer>> weightedDraws(double[] weights, int k) {
    Map<List<Integer>, Double> probabilities = new LinkedHashMap<>();
    extend(List.of(), 1, weights, k, probabilities);
    return of(probabilities);
  }

  private static void extend(
      List<Integer> drawn,
      double chance,
      double[] weights,
      int k,
      Map<List<Integer>, Double> into) {
    int[] open =
        IntStream.range(0, weights.length)
            .filter(i -> weights[i] > 0 && !drawn.contains(i))
            .toArray();
    if (drawn.size() >= k || open.length == 0) {
      into.put(drawn, chance);
      return;
    }
    double total = IntStream.of(open).mapToDouble(i -> weights[i]).sum();
    for (int next : open) {
      List<Integer> longer = Stream.concat(drawn.stream(), Stream.of(next)).toList();
      extend(longer, chance * weights[next] / total, weights, k, into);
    }
  }

  /** Returns the law of a function of the outcome. */
  public <R> ExactLaw<R> map(Function<? super T, ? extends R> function) {
    Map<R, Double> mapped = new LinkedHashMap<>();
    for (int i = 0; i < chances.length; i++) {
      mapped.merge(function.apply(outcomes.get(i)), chances[i], Double::sum);
    }
    return of(mapped);
  }

  /**
   * Runs an experiment {@code trials} times and compares the outcomes with this law, by a
   * chi-square test at the level 10^-8.
   *
   * @param what names the experiment in a failure message
   * @throws AssertionError if an outcome is impossible, or the counts do not fit
   * @throws IllegalArgumentException if the trials are too few to tell anything
   */
  public void assertFits(String what, long trials, Supplier<? extends T> experiment) {
    if (trials < 100) {
      throw new IllegalArgumentException(trials + " trials cannot show a bias; run at least 100");
    }
    long[] counts = new long[chances.length];
    for (long trial = 0; trial < trials; trial++) {
      T outcome = experiment.get();
      Integer cell = cells.get(outcome);
      if (cell == null) {
        throw new AssertionError(what + ": " + outcome + " came up, but is impossible");
      }
      counts[cell]++;
    }
    Significance.assertFits(what, chances, counts, cell -> outcomes.get(cell).toString());
  }
}

package io.sampling.api;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Sampling with replacement, by any uniform strategy.
 *
 * <p>When d distinct items have been picked from n, the next pick repeats each of them with
 * probability 1/n, and is otherwise uniform over the rest. A sample without replacement, in random
 * order, is just such a supply of new items, and n is needed only after it has been taken.
 */
final class Repeats {
  private Repeats() {}

  static <T extends @Nullable Object> List<T> sample(
      UniformStrategy strategy, Population<T> from, int k, Order order, RandomGenerator random) {
    Counted<T> supply =
        supply(
            strategy, from, k, requireNonNull(order) == Order.SOURCE ? order : Order.ANY, random);
    return repeat(supply.sample(), supply.count(), k, order, random);
  }

  /**
   * The chance of a repeat depends on n, so a size that was only detected is checked by counting.
   */
  private static <T extends @Nullable Object> Counted<T> supply(
      UniformStrategy strategy, Population<T> from, int k, Order order, RandomGenerator random) {
    boolean isKnown = from.size != Population.UNKNOWN;
    if (!isKnown || from.sizeFrom() != SequentialPopulation.SizeFrom.CALLER) {
      if (strategy instanceof ReservoirStrategy onePass) {
        Reservoir<T> reservoir = Loops.drain(onePass, from, k, order, random);
        return new Counted<>(reservoir.sample(), reservoir.count());
      }
      if (isKnown && strategy instanceof SequentialStrategy sequential) {
        return Loops.walk(sequential, from, k, order, true, random);
      }
    }
    return new Counted<>(strategy.sample(from, k, order, random), from.size);
  }

  private static <T extends @Nullable Object> List<T> repeat(
      List<T> supply, long n, int k, Order order, RandomGenerator random) {
    if (supply.isEmpty()) {
      return supply;
    }
    int[] shuffled = Positions.permutation(supply.size(), random);
    int[] picks = new int[k];
    int distinct = 0;
    for (int i = 0; i < k; i++) {
      long draw = Draws.below(random, n);
      picks[i] = shuffled[draw < distinct ? (int) draw : distinct++];
    }
    if (order == Order.SOURCE) {
      Arrays.sort(picks);
    }
    return Population.<T>of(supply).gather(picks);
  }
}

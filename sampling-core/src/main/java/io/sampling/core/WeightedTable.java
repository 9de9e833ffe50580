package io.sampling.core;

import io.sampling.api.Order;
import io.sampling.api.Population;
import io.sampling.api.WeightedTableStrategy;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Items prepared for many picks with replacement, each proportional to weight. It is immutable,
 * draws from the {@link Sampler} that made it, and is as safe to share between threads as that is.
 */
public final class WeightedTable<T extends @Nullable Object> {
  private final List<T> items;
  private final WeightedTableStrategy.Table table;
  private final Order order;
  private final Randomness randomness;

  WeightedTable(
      List<T> items,
      ToDoubleFunction<? super T> weight,
      WeightedTableStrategy strategy,
      Order order,
      Randomness randomness) {
    double[] weights = new double[items.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = weight.applyAsDouble(items.get(i));
    }
    this.items = items;
    this.table = strategy.table(weights);
    this.order = order;
    this.randomness = randomness;
  }

  /** Returns one item, in O(1) time. */
  public T pick() {
    return items.get(table.pick(randomness.current()));
  }

  /**
   * Returns k independent picks in a new list, in the sampler's order.
   *
   * @throws IllegalArgumentException if k is negative
   */
  public List<T> sample(int k) {
    int[] picks = new int[Sampler.checked(k)];
    table.fill(picks, randomness.current());
    if (order == Order.SOURCE) {
      Arrays.sort(picks);
    }
    return Population.<T>of(items).get(picks);
  }

  @Override
  public String toString() {
    return "WeightedTable[size=" + items.size() + "]";
  }
}

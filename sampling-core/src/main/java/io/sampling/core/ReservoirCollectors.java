package io.sampling.core;

import static java.util.Objects.requireNonNull;

import io.sampling.api.Order;
import io.sampling.api.Reservoir;
import io.sampling.api.ReservoirStrategy;
import io.sampling.api.WeightedReservoir;
import io.sampling.api.WeightedStrategy;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/** Collectors that give each part of a stream its own reservoir and generator, and merge them. */
final class ReservoirCollectors {
  private ReservoirCollectors() {}

  static <T extends @Nullable Object> Collector<T, ?, List<T>> uniform(
      ReservoirStrategy strategy, int k, Order order, Supplier<RandomGenerator> forks) {
    return Collector.<T, Reservoir<T>, List<T>>of(
        () -> strategy.reservoir(k, order, forks.get()),
        Reservoir::add,
        (left, right) -> {
          left.merge(right);
          return left;
        },
        Reservoir::sample);
  }

  static <T extends @Nullable Object> Collector<T, ?, List<T>> weighted(
      WeightedStrategy strategy,
      int k,
      Order order,
      Supplier<RandomGenerator> forks,
      ToDoubleFunction<? super T> weight) {
    requireNonNull(weight);
    return Collector.<T, WeightedReservoir<T>, List<T>>of(
        () -> strategy.reservoir(k, order, forks.get()),
        (reservoir, item) -> reservoir.add(item, weight.applyAsDouble(item)),
        (left, right) -> {
          left.merge(right);
          return left;
        },
        WeightedReservoir::sample);
  }
}

package io.sampling.core;

import static java.util.Objects.requireNonNull;

import io.sampling.api.Order;
import io.sampling.api.ProportionalReservoir;
import io.sampling.api.ProportionalSample;
import io.sampling.api.ProportionalStrategy;
import io.sampling.api.Reservoir;
import io.sampling.api.ReservoirStrategy;
import io.sampling.api.WeightedReservoir;
import io.sampling.api.WeightedStrategy;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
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
        merging(Reservoir::merge),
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
        merging(WeightedReservoir::merge),
        WeightedReservoir::sample);
  }

  static <T extends @Nullable Object> Collector<T, ?, ProportionalSample<T>> proportional(
      ProportionalStrategy strategy,
      int k,
      Order order,
      Supplier<RandomGenerator> forks,
      ToDoubleFunction<? super T> weight) {
    requireNonNull(weight);
    return Collector.<T, ProportionalReservoir<T>, ProportionalSample<T>>of(
        () -> strategy.reservoir(k, order, forks.get()),
        (reservoir, item) -> reservoir.add(item, weight.applyAsDouble(item)),
        merging(ProportionalReservoir::merge),
        ProportionalReservoir::result);
  }

  private static <R> BinaryOperator<R> merging(BiConsumer<R, R> merge) {
    return (left, right) -> {
      merge.accept(left, right);
      return left;
    };
  }
}

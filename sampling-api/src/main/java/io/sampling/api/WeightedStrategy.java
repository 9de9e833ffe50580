package io.sampling.api;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A strategy for weighted samples without replacement, in one pass. */
public non-sealed interface WeightedStrategy extends SamplingStrategy {
  /**
   * Returns an empty reservoir of capacity {@code k} that keeps using {@code random}.
   *
   * @throws IllegalArgumentException if {@code k} is negative
   */
  <T extends @Nullable Object> WeightedReservoir<T> reservoir(
      int k, Order order, RandomGenerator random);

  /** Returns a reservoir that goes on from a snapshot, which any strategy may have made. */
  <T extends @Nullable Object> WeightedReservoir<T> resume(
      WeightedSnapshot<? extends T> snapshot, Order order, RandomGenerator random);
}

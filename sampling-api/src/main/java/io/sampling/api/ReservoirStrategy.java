package io.sampling.api;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A strategy for one pass over a population of any size. The first k items fill a {@link
 * Reservoir}; the strategy then says how many to skip before each item that replaces a random one.
 */
public non-sealed interface ReservoirStrategy extends UniformStrategy {
  /**
   * Starts the skips for a full reservoir. The first may be asked for after any number of items,
   * because a reservoir starts afresh after a merge.
   *
   * @param k one or more
   */
  Skips skips(int k, RandomGenerator random);

  /** The skips of one reservoir, which may keep state between calls. */
  @FunctionalInterface
  interface Skips {
    /** Says that none of the next {@code limit} items is kept, and nothing about later ones. */
    long NONE_WITHIN_LIMIT = -1;

    /**
     * Returns how many items to pass over before the next one that is kept, or {@link
     * Long#MAX_VALUE} if that overflows. P(skip ≥ s) must be ∏ (seen + i − k)/(seen + i) over i =
     * 1..s.
     *
     * @param seen the number of items so far, at least k
     * @param limit one or more. The skip has no upper bound, so a strategy that searches item by
     *     item stops after this many and returns {@link #NONE_WITHIN_LIMIT}. Others ignore it.
     */
    long next(long seen, long limit);
  }

  /** Returns an empty reservoir of capacity {@code k} that keeps using {@code random}. */
  default <T extends @Nullable Object> Reservoir<T> reservoir(
      int k, Order order, RandomGenerator random) {
    Arguments.checkK(k);
    return new Reservoir<>(this, k, requireNonNull(order), requireNonNull(random));
  }

  /** Returns a reservoir that goes on from a snapshot, which any strategy may have made. */
  default <T extends @Nullable Object> Reservoir<T> resume(
      ReservoirSnapshot<? extends T> snapshot, Order order, RandomGenerator random) {
    Reservoir<T> reservoir = reservoir(snapshot.capacity(), order, random);
    reservoir.resume(snapshot);
    return reservoir;
  }

  @Override
  default <T extends @Nullable Object> List<T> sample(
      Population<T> population, int k, Order order, RandomGenerator random) {
    return population.hasRandomAccess()
        ? Loops.gather(this, population, k, order, random)
        : Loops.drain(this, population, k, order, random).sample();
  }

  @Override
  default long[] indices(long n, int k, Order order, RandomGenerator random) {
    return Positions.arrange(Loops.replace(this, n, k, random), order, random);
  }
}

package io.sampling.api;

import java.util.Spliterator;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A strategy that takes each item independently with one probability. Its cost is asked for one
 * pick.
 */
public non-sealed interface BernoulliStrategy extends SamplingStrategy {
  /**
   * Starts a sample. Each call of the supplier returns how many items to pass over before the next
   * pick, with P(skip ≥ s) = (1 − p)^s, or {@link Long#MAX_VALUE} if that overflows.
   *
   * @param p above 0 and at most 1
   */
  LongSupplier skips(double p, RandomGenerator random);

  /**
   * Returns each item with probability {@code p}, in source order. Items are read only as the
   * stream is, so the population may be endless.
   *
   * @throws IllegalArgumentException unless {@code p} is from 0 to 1
   */
  default <T extends @Nullable Object> Stream<T> sample(
      Population<T> population, double p, RandomGenerator random) {
    if (!(p >= 0 && p <= 1)) {
      throw new IllegalArgumentException("p is " + p + "; give a probability from 0 to 1");
    }
    if (p == 0) {
      return Stream.empty();
    }
    LongSupplier skips = skips(p, random);
    return StreamSupport.stream(() -> population.thin(skips), Spliterator.ORDERED, false);
  }
}

package io.sampling.api;

import java.util.List;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A strategy for populations of known size, read front to back: it says how many to skip. */
public non-sealed interface SequentialStrategy extends UniformStrategy {
  /**
   * Starts a sample. The supplier is called up to {@code k} times, and each time returns how many
   * items to pass over before the next pick. With k wanted of n remaining, P(skip ≥ s) must be ∏ (n
   * − k − i)/(n − i) over i = 0..s − 1.
   *
   * @param k from 1 to {@code n}
   */
  LongSupplier skips(long n, long k, RandomGenerator random);

  /** Returns min(k, n) distinct positions in [0, n), ascending, drawn lazily in constant memory. */
  default LongStream sortedIndices(long n, long k, RandomGenerator random) {
    Arguments.checkK(k);
    long wanted = Math.min(k, Arguments.checkSize(n));
    if (wanted == 0) {
      return LongStream.empty();
    }
    int characteristics = Spliterator.ORDERED | Spliterator.SORTED | Spliterator.DISTINCT;
    return StreamSupport.longStream(
        Spliterators.spliterator(new Picks(this, n, wanted, random), wanted, characteristics),
        false);
  }

  @Override
  default Set<Trait> needs() {
    return Population.SIZED;
  }

  @Override
  default <T extends @Nullable Object> List<T> sample(
      Population<T> population, int k, Order order, RandomGenerator random) {
    if (population.size == Population.UNKNOWN) {
      throw Arguments.lacks(this, Trait.KNOWN_SIZE, population);
    }
    return population.hasRandomAccess()
        ? Loops.gather(this, population, k, order, random)
        : Loops.walk(this, population, k, order, false, random).sample();
  }

  @Override
  default long[] indices(long n, int k, Order order, RandomGenerator random) {
    long[] positions = new long[Arguments.sampleSize(n, k)];
    if (positions.length > 0) {
      Picks picks = new Picks(this, n, positions.length, random);
      for (int i = 0; i < positions.length; i++) {
        positions[i] = picks.nextLong();
      }
    }
    return order == Order.SOURCE ? positions : Positions.arrange(positions, order, random);
  }
}

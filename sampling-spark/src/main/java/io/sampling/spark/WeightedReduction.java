package io.sampling.spark;

import io.sampling.api.Order;
import io.sampling.api.WeightedReservoir;
import io.sampling.reservoir.EfraimidisSpirakis;
import java.util.Iterator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.spark.api.java.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/** A weighted reservoir for each partition. Merges keep the smallest keys, in any order. */
final class WeightedReduction<T extends @Nullable Object> extends Reduction<T> {
  private static final long serialVersionUID = 1;

  private final DoubleFunction<? super T> weight;
  private final String origin;

  /** The origin is what an error calls the weights. */
  WeightedReduction(int k, long seed, DoubleFunction<? super T> weight, String origin) {
    super(k, seed);
    this.weight = weight;
    this.origin = origin;
  }

  @Override
  Partial<T> scan(int partition, Iterator<T> items) throws Exception {
    WeightedReservoir<T> reservoir = reservoir(generator(0, partition));
    while (items.hasNext()) {
      T item = items.next();
      try {
        reservoir.add(item, weight.call(item));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "in " + origin + " of partition " + partition + ", " + e.getMessage(), e);
      } catch (NullPointerException e) { // how a null Double arrives through a function to double
        throw new IllegalArgumentException(
            "in "
                + origin
                + " of partition "
                + partition
                + ", the weight at position "
                + reservoir.count()
                + " is null; filter out such rows, or give them the weight 0",
            e);
      }
    }
    return Partial.of(reservoir);
  }

  WeightedReservoir<T> reservoir(RandomGenerator random) {
    return new EfraimidisSpirakis().reservoir(k, Order.RANDOM, random);
  }

  @Override
  Partial<T> merge(List<Partial<T>> parts, RandomGenerator random) {
    WeightedReservoir<T> all = reservoir(random);
    parts.forEach(part -> all.merge(part.weighted(k, random)));
    return Partial.of(all);
  }

  @Override
  List<T> finish(Partial<T> whole) {
    return whole.weighted(k, generator(-1, 0)).sample();
  }
}

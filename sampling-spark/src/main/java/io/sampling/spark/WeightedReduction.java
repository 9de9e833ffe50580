package io.sampling.spark;

import io.sampling.api.Order;
import io.sampling.api.WeightedReservoir;
import io.sampling.reservoir.EfraimidisSpirakis;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A weighted reservoir for each partition. Merges keep the smallest keys, in any order. */
class WeightedReduction<T extends @Nullable Object> extends Reduction<T> {
  private static final long serialVersionUID = 1;

  interface Weigher<T extends @Nullable Object> extends Serializable {
    @Nullable Double weigh(T item) throws Exception;
  }

  private final Weigher<? super T> weight;
  private final String origin;

  /** The origin is what an error calls the weights. */
  WeightedReduction(int k, long seed, Weigher<? super T> weight, String origin) {
    super(k, seed);
    this.weight = weight;
    this.origin = origin;
  }

  @Override
  Partial<T> scan(int partition, Iterator<T> items) throws Exception {
    WeightedReservoir<T> reservoir = reservoir(generator(0, partition));
    while (items.hasNext()) {
      T item = items.next();
      Double value = weight.weigh(item);
      if (value == null) {
        throw badWeight(
            partition,
            "the weight at position "
                + reservoir.count()
                + " is null; filter out such rows, or give them the weight 0");
      }
      try {
        if (!reservoir.trySkip(value)) {
          reservoir.add(kept(item), value);
        }
      } catch (IllegalArgumentException e) {
        throw badWeight(partition, e.getMessage());
      }
    }
    return Partial.of(reservoir);
  }

  /** Returns what to keep of an item that enters the reservoir. */
  T kept(T item) {
    return item;
  }

  private IllegalArgumentException badWeight(int partition, @Nullable String fault) {
    return new IllegalArgumentException(
        "in " + origin + " of partition " + partition + ", " + fault);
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

package io.sampling.spark;

import io.sampling.api.Order;
import io.sampling.api.Reservoir;
import io.sampling.reservoir.ReservoirL;
import java.util.Iterator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A reservoir for each partition, and exact merges. */
class UniformReduction<T extends @Nullable Object> extends Reduction<T> {
  private static final long serialVersionUID = 1;

  UniformReduction(int k, long seed) {
    super(k, seed);
  }

  @Override
  Partial<T> scan(int partition, Iterator<T> items) {
    Reservoir<T> reservoir = new ReservoirL().reservoir(k, Order.ANY, generator(0, partition));
    reservoir.addAll(items);
    return Partial.of(reservoir);
  }

  @Override
  final Partial<T> merge(List<Partial<T>> parts, RandomGenerator random) {
    Reservoir<T> all = parts.get(0).uniform(k, random);
    for (Partial<T> part : parts.subList(1, parts.size())) {
      all.merge(part.uniform(k, random));
    }
    return Partial.of(all);
  }

  @Override
  final List<T> finish(Partial<T> whole) {
    return whole.uniform(k, generator(-1, 0)).sample();
  }
}

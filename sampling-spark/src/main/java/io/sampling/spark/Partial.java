package io.sampling.spark;

import io.sampling.api.Order;
import io.sampling.api.Reservoir;
import io.sampling.api.ReservoirSnapshot;
import io.sampling.api.WeightedReservoir;
import io.sampling.api.WeightedSnapshot;
import io.sampling.reservoir.EfraimidisSpirakis;
import io.sampling.reservoir.ReservoirL;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A snapshot on its way between tasks. It is a plain class because Kryo cannot build records. */
@SuppressWarnings("serial") // the items must suit whichever serializer Spark is set to use
final class Partial<T extends @Nullable Object> implements Serializable {
  private static final long serialVersionUID = 1;

  private final long count;
  private final ArrayList<T> items;
  private final double[] keys;

  private Partial(long count, List<T> items, double[] keys) {
    this.count = count;
    this.items = new ArrayList<>(items);
    this.keys = keys;
  }

  static <T extends @Nullable Object> Partial<T> of(Reservoir<T> reservoir) {
    return new Partial<>(reservoir.count(), reservoir.snapshot().items(), new double[0]);
  }

  static <T extends @Nullable Object> Partial<T> of(WeightedReservoir<T> reservoir) {
    WeightedSnapshot<T> snapshot = reservoir.snapshot();
    double[] keys = snapshot.keys().stream().mapToDouble(key -> key).toArray();
    return new Partial<>(snapshot.count(), snapshot.items(), keys);
  }

  Reservoir<T> uniform(int k, RandomGenerator random) {
    ReservoirSnapshot<T> snapshot =
        new ReservoirSnapshot<>(ReservoirSnapshot.VERSION, k, count, items);
    return new ReservoirL().resume(snapshot, Order.RANDOM, random);
  }

  WeightedReservoir<T> weighted(int k, RandomGenerator random) {
    List<Double> boxed = DoubleStream.of(keys).boxed().toList();
    WeightedSnapshot<T> snapshot =
        new WeightedSnapshot<>(WeightedSnapshot.VERSION, k, count, items, boxed);
    return new EfraimidisSpirakis().resume(snapshot, Order.RANDOM, random);
  }
}

package io.sampling.core;

import io.sampling.api.Draws;
import io.sampling.api.Order;
import io.sampling.api.ReservoirStrategy;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A uniform sample of primitive values, which boxes none of them. */
final class LongReservoir implements LongConsumer {
  private final int k;
  private final ReservoirStrategy strategy;
  private final ReservoirStrategy.Skips skips;
  private final RandomGenerator random;
  private long[] values = {};
  private long[] positions = {};
  private long seen;

  /** The values before this position stay out, and whether the one at it is then known to enter. */
  private long horizon;

  private boolean isDue;

  private LongReservoir(int k, ReservoirStrategy strategy, RandomGenerator random) {
    this.k = k;
    this.strategy = strategy;
    this.skips = strategy.skips(k, random);
    this.random = random;
  }

  static long[] sample(
      LongStream stream, int k, ReservoirStrategy strategy, Order order, RandomGenerator random) {
    if (k == 0) {
      return new long[0];
    }
    LongReservoir reservoir = new LongReservoir(k, strategy, random);
    stream.sequential().forEachOrdered(reservoir);
    return reservoir.inOrder(order);
  }

  @Override
  public void accept(long value) {
    if (seen >= horizon) {
      decide(value);
    }
    seen++;
  }

  private void decide(long value) {
    if (seen >= k && !isDue) {
      long limit = seen / 2 + 1;
      long skip = skips.next(seen, limit);
      if (skip < ReservoirStrategy.Skips.NONE_WITHIN_LIMIT) {
        throw new IllegalStateException(
            strategy.getClass().getName() + " skipped " + skip + "; test it with sampling-testkit");
      }
      isDue = skip != ReservoirStrategy.Skips.NONE_WITHIN_LIMIT;
      horizon = seen + Math.min(isDue ? skip : limit, Long.MAX_VALUE - seen);
      if (horizon > seen) {
        return;
      }
    }
    if (seen < k && seen == values.length) {
      values = Arrays.copyOf(values, (int) Math.min(k, 4 * seen + 16));
      positions = Arrays.copyOf(positions, values.length);
    }
    int slot = seen < k ? (int) seen : Draws.below(random, k);
    values[slot] = value;
    positions[slot] = seen;
    isDue = false;
  }

  private long[] inOrder(Order order) {
    int[] places = IntStream.range(0, (int) Math.min(k, seen)).toArray();
    if (order == Order.RANDOM) {
      Shuffles.shuffle(places, 0, places.length, random);
    } else if (order == Order.SOURCE) {
      long[] ascending = Arrays.stream(positions, 0, places.length).sorted().toArray();
      for (int slot = 0; slot < places.length; slot++) {
        places[Arrays.binarySearch(ascending, positions[slot])] = slot;
      }
    }
    return PrimitiveArrays.gather(values, places);
  }
}

package io.sampling.api;

import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;

/** Adds the skips of a sequential strategy up to ascending positions. */
final class Picks implements PrimitiveIterator.OfLong {
  private final SequentialStrategy strategy;
  private final LongSupplier skips;
  private final long n;
  private long wanted;
  private long position;

  Picks(SequentialStrategy strategy, long n, long k, RandomGenerator random) {
    this.strategy = strategy;
    this.skips = strategy.skips(n, k, random);
    this.n = n;
    this.wanted = k;
  }

  @Override
  public boolean hasNext() {
    return wanted > 0;
  }

  @Override
  public long nextLong() {
    if (wanted == 0) {
      throw new NoSuchElementException();
    }
    long skip = skips.getAsLong();
    long remaining = n - position;
    if (skip < 0 || skip > remaining - wanted) {
      throw Arguments.broken(
          strategy, "skipped " + skip + " with " + wanted + " wanted of " + remaining);
    }
    wanted--;
    position += skip;
    return position++;
  }
}

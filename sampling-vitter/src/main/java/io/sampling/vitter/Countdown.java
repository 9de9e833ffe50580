package io.sampling.vitter;

import java.util.function.LongSupplier;

/** Keeps count of the items that remain and the picks still wanted, between skips. */
abstract class Countdown implements LongSupplier {
  private long itemsLeft;
  private long picksLeft;

  Countdown(long n, long k) {
    itemsLeft = n;
    picksLeft = k;
  }

  /** Draws the next skip, from 0 to {@code remaining - wanted}. */
  abstract long skip(long remaining, long wanted);

  @Override
  public final long getAsLong() {
    long skip = skip(itemsLeft, picksLeft);
    itemsLeft -= skip + 1;
    picksLeft--;
    return skip;
  }
}

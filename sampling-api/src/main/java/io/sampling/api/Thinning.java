package io.sampling.api;

import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The items that are left between skips. */
final class Thinning<T extends @Nullable Object> extends Spliterators.AbstractSpliterator<T> {
  private final SkippingIterator<T> items;
  private final LongSupplier skips;

  Thinning(SkippingIterator<T> items, LongSupplier skips) {
    super(Long.MAX_VALUE, ORDERED);
    this.items = items;
    this.skips = skips;
  }

  @Override
  public boolean tryAdvance(Consumer<? super T> action) {
    long skip = skips.getAsLong();
    if (items.skip(skip) < skip || !items.hasNext()) {
      return false;
    }
    action.accept(items.next());
    return true;
  }
}

package io.sampling.api;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The items that are left between skips. */
final class Thinning {
  private Thinning() {}

  static <T extends @Nullable Object> Spliterator<T> bySkipping(
      SkippingIterator<T> items, LongSupplier skips) {
    return new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
      @Override
      public boolean tryAdvance(Consumer<? super T> action) {
        long skip = skips.getAsLong();
        if (items.skip(skip) < skip || !items.hasNext()) {
          return false;
        }
        action.accept(items.next());
        return true;
      }
    };
  }

  /** A stream cannot skip, and pushing its items through a filter buffers none of them. */
  static <T extends @Nullable Object> Spliterator<T> byFiltering(
      Spliterator<? extends T> items, LongSupplier skips) {
    Predicate<T> isPick =
        new Predicate<>() {
          private long skip = skips.getAsLong();

          @Override
          public boolean test(T item) {
            if (skip-- > 0) {
              return false;
            }
            skip = skips.getAsLong();
            return true;
          }
        };
    return StreamSupport.stream(items, false).<T>map(item -> item).filter(isPick).spliterator();
  }
}

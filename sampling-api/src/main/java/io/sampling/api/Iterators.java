package io.sampling.api;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Makes any source look like a {@link SkippingIterator}. */
final class Iterators {
  private Iterators() {}

  static <T extends @Nullable Object> SkippingIterator<T> skipping(Iterator<T> items) {
    return items instanceof SkippingIterator<T> skipping ? skipping : new Stepping<>(items);
  }

  /** Reads a random-access population front to back. */
  static <T extends @Nullable Object> SkippingIterator<T> byIndex(Population<T> population) {
    return new SkippingIterator<>() {
      private long position;

      @Override
      public boolean hasNext() {
        return position < population.size;
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return population.get(position++);
      }

      @Override
      public long skip(long count) {
        long skipped = Math.min(count, population.size - position);
        position += skipped;
        return skipped;
      }
    };
  }

  /** Skips by reading. */
  private record Stepping<T extends @Nullable Object>(Iterator<T> items)
      implements SkippingIterator<T> {
    @Override
    public boolean hasNext() {
      return items.hasNext();
    }

    @Override
    public T next() {
      return items.next();
    }

    @Override
    public long skip(long count) {
      Iterator<T> source = items;
      long skipped = 0;
      while (skipped < count && source.hasNext()) {
        source.next();
        skipped++;
      }
      return skipped;
    }
  }
}

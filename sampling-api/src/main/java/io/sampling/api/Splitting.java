package io.sampling.api;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Skips through a spliterator by halving it and dropping whole pieces, in O(log n) time. That needs
 * pieces of known size, in order, which are made without copying, as an array's or a list's are.
 */
final class Splitting<T extends @Nullable Object> implements SkippingIterator<T>, Consumer<T> {
  /** Iterators split by copying batches, of 1,024 at first, which in so many is never a half. */
  private static final int FEWEST_ITEMS = 8192;

  /** A skip of at most this many is quicker by stepping. */
  private static final int SHORT = 8;

  /** The pieces after the current one, the next on top. */
  private final Deque<Spliterator<? extends T>> later = new ArrayDeque<>();

  private final boolean splitsCheaply;

  private Spliterator<? extends T> current;
  private @Nullable T item;
  private boolean hasItem;

  Splitting(Spliterator<? extends T> items) {
    current = items;
    long size = items.getExactSizeIfKnown();
    boolean suits =
        size >= FEWEST_ITEMS
            && items.hasCharacteristics(Spliterator.ORDERED | Spliterator.SUBSIZED);
    splitsCheaply = suits && split() && current.estimateSize() > size / 3;
  }

  private boolean split() {
    Spliterator<? extends T> front = current.trySplit();
    if (front != null) {
      later.push(current);
      current = front;
    }
    return front != null;
  }

  private boolean nextPiece() {
    Spliterator<? extends T> next = later.poll();
    current = next == null ? Spliterators.emptySpliterator() : next;
    return next != null;
  }

  @Override
  public void accept(T next) {
    item = next;
  }

  @Override
  public boolean hasNext() {
    while (!hasItem) {
      hasItem = current.tryAdvance(this);
      if (!hasItem && !nextPiece()) {
        return false;
      }
    }
    return true;
  }

  @Override
  @SuppressWarnings("NullAway") // it is null only if T allows that
  public T next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    hasItem = false;
    return item;
  }

  @Override
  public long skip(long count) {
    long left = count;
    if (hasItem && left > 0) {
      hasItem = false;
      left--;
    }
    while (splitsCheaply && left > SHORT) {
      if (current.estimateSize() <= left) {
        left -= current.estimateSize();
        if (!nextPiece()) {
          break;
        }
      } else if (!split()) {
        break;
      }
    }
    while (left > 0) {
      if (current.tryAdvance(this)) {
        left--;
      } else if (!nextPiece()) {
        break;
      }
    }
    return count - left;
  }
}

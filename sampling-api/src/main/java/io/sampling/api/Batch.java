package io.sampling.api;

import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Carries an array of items into an {@link ArrayList} in one bulk copy.
 *
 * <p>Adding items singly would check the class of each, which is a cache miss for an item that is
 * otherwise never touched, and would run the garbage collector's write barrier for each. A small
 * array that the caller has just made as an {@code Object[]} needs neither.
 */
final class Batch<T extends @Nullable Object> extends AbstractCollection<T> {
  /** The longest batch worth making: it stays in the cache, and in the young generation. */
  private static final int LONGEST = 1024;

  interface Source {
    @Nullable Object[] items(int from, int count);
  }

  private final @Nullable Object[] items;

  private Batch(@Nullable Object[] items) {
    this.items = items;
  }

  /** Returns the items of the batches that {@code source} makes for each range of indices. */
  static <T extends @Nullable Object> List<T> collect(int count, Source source) {
    if (count <= LONGEST) {
      return new ArrayList<>(new Batch<T>(source.items(0, count)));
    }
    List<T> items = new ArrayList<>(count);
    for (int done = 0; done < count; done = items.size()) {
      items.addAll(new Batch<>(source.items(done, Math.min(count - done, LONGEST))));
    }
    return items;
  }

  /** Gives the array away, uncopied. */
  @Override
  public @Nullable Object[] toArray() {
    return items;
  }

  @Override
  public int size() {
    return items.length;
  }

  @Override
  @SuppressWarnings("unchecked") // the array holds only items
  public Iterator<T> iterator() {
    return (Iterator<T>) Arrays.asList(items).iterator();
  }
}

package io.sampling.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A list or an array with random access. */
final class ListPopulation<T extends @Nullable Object> extends Population<T> {

  /** For up to this many items, a batch costs more than it saves. */
  private static final int FEW = 8;

  private final List<? extends T> items;
  private final Set<Trait> traits;

  ListPopulation(List<? extends T> items, Set<Trait> traits) {
    super(items.size());
    this.items = items;
    this.traits = traits;
  }

  @Override
  public Set<Trait> traits() {
    return traits;
  }

  @Override
  public T get(long position) {
    return itemAt((int) Objects.checkIndex(position, size));
  }

  @Override
  public void swap(long first, long second) {
    if (traits.contains(Trait.REORDERABLE)) {
      Collections.swap(items, Math.toIntExact(first), Math.toIntExact(second));
    } else {
      super.swap(first, second);
    }
  }

  @Override
  List<T> gather(int[] positions) {

    if (positions.length <= FEW) {
      List<T> few = new ArrayList<>(positions.length);
      for (int position : positions) {
        few.add(itemAt(position));
      }
      return few;
    }
    return Batch.collect(
        positions.length,
        (from, count) -> {
          @Nullable Object[] batch = new Object[count];
          for (int i = 0; i < count; i++) {
            batch[i] = itemAt(positions[from + i]);
          }
          return batch;
        });
  }

  private T itemAt(int position) {
    try {
      // Calling the usual class directly stays quick in a program that has sampled other lists.
      return items instanceof ArrayList<? extends T> usual
          ? usual.get(position)
          : items.get(position);
    } catch (IndexOutOfBoundsException e) {
      if (position < 0 || position >= size) {
        throw e;
      }
      IllegalStateException tooFew = wrongSize("fewer than " + (position + 1));
      tooFew.initCause(e);
      throw tooFew;
    }
  }
}

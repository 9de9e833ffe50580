package io.sampling.api;

import java.util.Objects;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Items that are built from their positions. */
final class IndexedPopulation<T extends @Nullable Object> extends Population<T> {
  private final LongFunction<? extends T> itemAt;

  IndexedPopulation(long size, LongFunction<? extends T> itemAt) {
    super(size);
    this.itemAt = itemAt;
  }

  @Override
  public Set<Trait> traits() {
    return INDEXED;
  }

  @Override
  public T get(long position) {
    return itemAt.apply(Objects.checkIndex(position, size));
  }
}

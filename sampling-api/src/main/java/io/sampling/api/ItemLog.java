package io.sampling.api;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An append-only list in pages, so that growing copies nothing and a large log is not one of the
 * huge arrays that garbage collectors make slow to write to.
 */
final class ItemLog<T extends @Nullable Object> {
  private static final int PAGE_BITS = 12;
  private static final int PAGE = 1 << PAGE_BITS;

  private @Nullable Object[] page;
  private @Nullable Object[][] pages;
  private int size;

  ItemLog(int expectedSize) {
    page = new Object[Math.min(expectedSize, PAGE - 1) + 1];
    pages = new Object[][] {page};
  }

  int size() {
    return size;
  }

  void add(@Nullable Object item) {
    page[size & (PAGE - 1)] = item;
    size++;
    if (size == page.length || (size & (PAGE - 1)) == 0) {
      grow();
    }
  }

  @Nullable Object get(int index) {
    return pages[index >>> PAGE_BITS][index & (PAGE - 1)];
  }

  /** Returns the items at the first {@code length} indices. */
  List<T> gather(int[] indices, int length) {
    return Batch.collect(
        length,
        (from, count) -> {
          @Nullable Object[] batch = new Object[count];
          for (int i = 0; i < count; i++) {
            batch[i] = get(indices[from + i]);
          }
          return batch;
        });
  }

  private void grow() {
    int number = size >>> PAGE_BITS;
    page = number == 0 ? Arrays.copyOf(page, Math.min(4 * size, PAGE)) : new Object[PAGE];
    if (number == pages.length) {
      pages = Arrays.copyOf(pages, 2 * number);
    }
    pages[number] = page;
  }
}

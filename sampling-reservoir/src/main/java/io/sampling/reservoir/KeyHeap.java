package io.sampling.reservoir;

import io.sampling.api.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The items with the k smallest keys so far. */
final class KeyHeap<T extends @Nullable Object> {
  record Entry<T extends @Nullable Object>(double key, long position, T item) {}

  private int capacity;
  private final PriorityQueue<Entry<T>> largestFirst =
      new PriorityQueue<>(1, (a, b) -> byKey(b, a));

  KeyHeap(int capacity) {
    this.capacity = capacity;
  }

  int capacity() {
    return capacity;
  }

  /** Lowers the capacity to at most this, by dropping the largest keys. */
  void shrinkTo(int most) {
    capacity = Math.min(capacity, most);
    while (largestFirst.size() > capacity) {
      largestFirst.remove();
    }
  }

  boolean isFull() {
    return largestFirst.size() == capacity;
  }

  double largestKey() {
    return largestFirst.element().key();
  }

  void offer(double key, long position, T item) {
    if (isFull()) {
      if (capacity == 0 || key >= largestKey()) {
        return;
      }
      largestFirst.remove();
    }
    largestFirst.add(new Entry<>(key, position, item));
  }

  /** Returns the entries by position for {@link Order#SOURCE}, and otherwise by key. */
  List<Entry<T>> entries(Order order) {
    List<Entry<T>> entries = new ArrayList<>(largestFirst);
    entries.sort(
        order == Order.SOURCE ? Comparator.comparingLong(Entry::position) : KeyHeap::byKey);
    return entries;
  }

  private static int byKey(Entry<?> a, Entry<?> b) {
    int byKey = Double.compare(a.key(), b.key());
    return byKey != 0 ? byKey : Long.compare(a.position(), b.position());
  }
}

package io.sampling.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The items of a reservoir.
 *
 * <p>Items are appended to a log, and each slot holds an index into it. The log gives the source
 * order for nothing, and a replacement is a scattered write of an {@code int}, which unlike that of
 * a reference costs the garbage collector no work. The log is compacted at twice the capacity.
 *
 * <p>For {@link Order#RANDOM} the slots are shuffled as they fill. Replacing a uniformly chosen one
 * keeps every ordering equally likely, so reading needs no draws.
 */
final class Slots<T extends @Nullable Object> {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final int capacity;
  private final boolean shuffled;
  private final RandomGenerator random;

  private @Nullable Object[] log = {};
  private int logged;
  private int[] slots = {};
  private int filled;

  Slots(int capacity, Order order, RandomGenerator random) {
    this.capacity = capacity;
    this.shuffled = order == Order.RANDOM;
    this.random = random;
  }

  /** Adds an item, in place of a uniformly chosen one if all slots are full. */
  void add(T item) {
    if (logged == log.length) {
      makeRoom();
    }
    int slot;
    if (filled == capacity) {
      slot = Draws.below(random, capacity);
    } else {
      slot = shuffled ? Draws.below(random, filled + 1) : filled;
      slots[filled++] = slots[slot];
    }
    slots[slot] = logged;
    log[logged++] = item;
  }

  List<T> inSlotOrder() {
    return itemsAt(slots);
  }

  List<T> inSourceOrder() {
    return itemsAt(Positions.arrange(Arrays.copyOf(slots, filled), logged, Order.SOURCE, random));
  }

  @SuppressWarnings({"unchecked", "NullAway"}) // the log holds only items, null where T allows it
  private List<T> itemsAt(int[] indices) {
    List<T> items = new ArrayList<>(filled);
    for (int i = 0; i < filled; i++) {
      items.add((T) log[indices[i]]);
    }
    return items;
  }

  private void makeRoom() {
    int longest = (int) Math.min(2L * capacity, LONGEST_ARRAY);
    if (log.length < longest) {
      int length = (int) Math.min(Math.max(4, 2L * log.length), longest);
      log = Arrays.copyOf(log, length);
      slots = Arrays.copyOf(slots, Math.min(length, capacity));
    } else if (logged > filled) {
      compact();
    } else {
      throw new OutOfMemoryError("a reservoir cannot hold more than " + filled + " items");
    }
  }

  private void compact() {
    int[] moves = new int[logged];
    for (int index : slots) {
      moves[index] = 1;
    }
    @Nullable Object[] compacted = new Object[log.length];
    int live = 0;
    for (int index = 0; index < logged; index++) {
      int isLive = moves[index];
      compacted[live] = log[index]; // overwritten unless live: a branch here could not be predicted
      moves[index] = live;
      live += isLive;
    }
    for (int slot = 0; slot < filled; slot++) {
      slots[slot] = moves[slots[slot]];
    }
    log = compacted;
    logged = live;
  }
}

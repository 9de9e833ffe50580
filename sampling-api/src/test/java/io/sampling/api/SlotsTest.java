package io.sampling.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SlotsTest {
  @Test
  void holdsOnToAtMostTwiceItsCapacity() {
    Slots<Object> slots = new Slots<>(10, Order.ANY, Xoshiro256PlusPlus.seeded(1));
    List<WeakReference<Object>> added = new ArrayList<>();
    for (int i = 0; i < 1005; i++) {
      added.add(new WeakReference<>(addNew(slots)));
    }

    System.gc();

    assertThat(added.stream().filter(item -> !item.refersTo(null)).count()).isBetween(10L, 20L);
    assertThat(slots.inSlotOrder()).hasSize(10);
  }

  private static Object addNew(Slots<Object> slots) {
    Object item = new Object();
    slots.add(item);
    return item;
  }
}

package io.sampling.floyd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ScratchTest {
  @Test
  void theBitmapsOfManyThreadsAreAFewInAll() throws InterruptedException {
    Set<long[]> bitmaps = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int i = 0; i < 500; i++) {
      Thread thread =
          new Thread(
              () -> {
                long[] words = Scratch.borrow(15_626);
                bitmaps.add(words);
                Scratch.giveBack(words);
              });
      thread.start();
      thread.join();
    }

    assertThat(bitmaps.size()).isBetween(1, 16);
  }

  @Test
  void aBitmapIsLentOnceAndComesCleared() {
    long[] first = Scratch.borrow(4);
    first[3] = 1;
    Scratch.giveBack(first);

    assertThat(Scratch.borrow(4)).isSameAs(first).startsWith(0, 0, 0, 0);
    assertThat(Scratch.borrow(4)).isNotSameAs(first);
  }
}

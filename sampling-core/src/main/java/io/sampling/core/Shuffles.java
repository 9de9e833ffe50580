package io.sampling.core;

import io.sampling.api.Draws;
import java.util.random.RandomGenerator;

/** The Fisher–Yates shuffle of a range, in place. */
final class Shuffles {
  /** Partners are drawn this many at a time, which takes several from each word. */
  private static final int BATCH = 256;

  private Shuffles() {}

  static void shuffle(int[] values, int from, int to, RandomGenerator random) {
    int[] partners = new int[Math.min(BATCH, Math.max(to - from - 1, 0))];
    for (int i = from + 1; i < to; ) {
      int first = partners.length - Math.min(partners.length, to - i);
      Draws.fill(random, partners, first, i - from + 1, 1);
      for (int j = first; j < partners.length; j++, i++) {
        int moved = values[i];
        values[i] = values[from + partners[j]];
        values[from + partners[j]] = moved;
      }
    }
  }
}

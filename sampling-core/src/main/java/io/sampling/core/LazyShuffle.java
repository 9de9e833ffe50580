package io.sampling.core;

import io.sampling.api.Draws;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The positions in [0, n) by the Fisher–Yates shuffle, one step for each that is asked for. Only
 * the positions that have moved are noted, until an array of them all would be no larger.
 */
final class LazyShuffle extends Spliterators.AbstractIntSpliterator {
  /** About how many ints a map takes for each entry. */
  private static final int ENTRY_SIZE = 16;

  private final int size;
  private final RandomGenerator random;
  private final Map<Integer, Integer> moved = new HashMap<>();
  private int @Nullable [] all;
  private int taken;

  LazyShuffle(int size, RandomGenerator random) {
    super(size, ORDERED | SIZED);
    this.size = size;
    this.random = random;
  }

  @Override
  public long estimateSize() {
    return (long) size - taken;
  }

  /** Splitting would draw ahead of what is taken. */
  @Override
  public Spliterator.@Nullable OfInt trySplit() {
    return null;
  }

  @Override
  public boolean tryAdvance(IntConsumer action) {
    if (taken == size) {
      return false;
    }
    if (all == null && taken >= size / ENTRY_SIZE) {
      int[] positions = IntStream.range(0, size).toArray();
      moved.forEach((place, position) -> positions[place] = position);
      moved.clear();
      all = positions;
    }
    int partner = taken + Draws.below(random, size - taken);
    int chosen;
    if (all != null) {
      chosen = all[partner];
      all[partner] = all[taken];
    } else {
      chosen =
          Objects.requireNonNullElse(moved.put(partner, moved.getOrDefault(taken, taken)), partner);
    }
    taken++;
    action.accept(chosen);
    return true;
  }
}

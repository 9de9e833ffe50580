package io.sampling.api;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The exact merge of two uniform samples.
 *
 * <p>A uniform k-subset of the union takes a hypergeometric number of items from each part, and
 * given that number it is a uniform subset of the part. A uniform subset of a part's sample is one.
 */
final class Union {
  private static final int SHORTEST_PIECE = 1024;

  private Union() {}

  /** Samples items of unknown number in source order, by merging them in piece by piece. */
  static <T extends @Nullable Object> Counted<T> ofPieces(
      Iterator<T> items, int k, RandomGenerator random) {
    List<T> sample = new ArrayList<>();
    List<T> piece = new ArrayList<>();
    long count = 0;
    while (items.hasNext()) {
      do {
        piece.add(items.next());
      } while (piece.size() < Math.max(k, SHORTEST_PIECE) && items.hasNext());
      sample = of(sample, count, piece, piece.size(), k, random);
      count += piece.size();
      piece.clear();
    }
    return new Counted<>(sample, count);
  }

  /** Returns a sample of both parts, in the order of the two samples. */
  static <T extends @Nullable Object> List<T> of(
      List<? extends T> first,
      long firstCount,
      List<? extends T> second,
      long secondCount,
      int k,
      RandomGenerator random) {
    long total = firstCount + secondCount;
    int size = (int) Math.min(k, total);
    int fromFirst = 0;
    for (int drawn = 0; drawn < size; drawn++) {
      if (Draws.below(random, total - drawn) < firstCount - fromFirst) {
        fromFirst++;
      }
    }
    List<T> union = new ArrayList<>(size);
    thin(first, fromFirst, union, random);
    thin(second, size - fromFirst, union, random);
    return union;
  }

  private static <T extends @Nullable Object> void thin(
      List<? extends T> items, int wanted, List<T> into, RandomGenerator random) {
    for (int i = 0; wanted > 0; i++) {
      if (Draws.below(random, items.size() - i) < wanted) {
        into.add(items.get(i));
        wanted--;
      }
    }
  }
}

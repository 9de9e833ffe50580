package io.sampling.floyd;

import io.sampling.api.Draws;
import io.sampling.api.IndexStrategy;
import io.sampling.api.Order;
import io.sampling.api.Request;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Drawing until k positions are distinct, id {@code rejection}. Its running time is random.
 *
 * <p>Each new position is uniform over those not yet taken, so the order is random too. Above n/2
 * it draws the n − k positions to leave out, which keeps the expected draws below 1.39 k.
 */
public final class Rejection implements IndexStrategy {
  /** Creates the strategy. */
  public Rejection() {}

  @Override
  public String id() {
    return "rejection";
  }

  @Override
  public boolean gives(Order order) {
    return order != Order.SOURCE;
  }

  @Override
  public double cost(Request request) {
    long n = request.n();
    long k = request.k();
    long drawn = Math.min(k, n - k);
    double density = drawn / (n + 1.0);
    double drawing = drawn * (1 + 0.8 * density) + 60 * density + PositionSet.cost(n, drawn);
    return drawing + (drawn < k ? 1.0 * n : 0) + request.costToArrange(Order.RANDOM);
  }

  @Override
  public int[] choose(int n, int k, Order order, RandomGenerator random) {
    int[] drawn = new int[Math.min(k, n - k)];
    PositionSet taken = PositionSet.of(n, drawn.length);
    for (int distinct = 0; distinct < drawn.length; ) {
      Draws.fill(random, drawn, distinct, n, 0);
      distinct = taken.addAndKeepNew(drawn, distinct);
    }
    return drawn.length == k ? drawn : complement(taken, k, order, random);
  }

  @Override
  public long[] choose(long n, int k, Order order, RandomGenerator random) {
    if (n <= Integer.MAX_VALUE && k > n / 2) {
      return Arrays.stream(choose((int) n, k, order, random)).asLongStream().toArray();
    }
    long[] chosen = new long[k];
    PositionMap taken = PositionMap.of(n, k);
    for (int distinct = 0; distinct < k; ) {
      long position = Draws.below(random, n);
      if (taken.put(position, 1, 0) == 0) {
        chosen[distinct++] = position;
      }
    }
    return chosen;
  }

  /** Returns the k positions that are not left out, shuffled inside out if the order matters. */
  private static int[] complement(PositionSet leftOut, int k, Order order, RandomGenerator random) {
    int[] chosen = new int[k];
    for (int position = 0, kept = 0; kept < k; position++) {
      chosen[kept] = position;
      kept += leftOut.count(position) ^ 1;
    }
    if (order == Order.RANDOM) {
      int[] shuffled = new int[k];
      Draws.fill(random, shuffled, 0, 1, 1);
      for (int i = 0; i < k; i++) {
        int partner = shuffled[i];
        shuffled[i] = shuffled[partner];
        shuffled[partner] = chosen[i];
      }
      return shuffled;
    }
    return chosen;
  }
}

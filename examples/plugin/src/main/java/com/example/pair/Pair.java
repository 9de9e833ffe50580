package com.example.pair;

import io.sampling.api.Draws;
import io.sampling.api.IndexStrategy;
import io.sampling.api.Order;
import io.sampling.api.Request;
import java.util.random.RandomGenerator;

/** Two positions from two draws: the second is drawn from the n − 1 that are left. */
public final class Pair implements IndexStrategy {
  @Override
  public String id() {
    return "pair";
  }

  @Override
  public double cost(Request request) {
    return request.k() == 2 ? 4 + request.costToArrange(Order.RANDOM) : Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean gives(Order order) {
    return order != Order.SOURCE;
  }

  @Override
  public long[] choose(long n, int k, Order order, RandomGenerator random) {
    long first = Draws.below(random, n);
    long second = Draws.below(random, n - 1);
    return new long[] {first, second < first ? second : second + 1};
  }
}

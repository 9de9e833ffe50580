package com.example.raffle;

import io.sampling.api.Draws;
import io.sampling.api.IndexStrategy;
import io.sampling.api.Order;
import io.sampling.api.Request;
import java.util.random.RandomGenerator;

/** Picks one item with one draw, and declines everything else. */
final class OneDraw implements IndexStrategy {
  @Override
  public String id() {
    return "one-draw";
  }

  @Override
  public double cost(Request request) {
    return request.k() == 1 ? 2 : Double.POSITIVE_INFINITY;
  }

  @Override
  public long[] choose(long n, int k, Order order, RandomGenerator random) {
    return new long[] {Draws.below(random, n)};
  }
}

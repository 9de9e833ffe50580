package io.sampling.reservoir;

import io.sampling.api.BernoulliStrategy;
import io.sampling.api.Draws;
import io.sampling.api.Numerics;
import io.sampling.api.Request;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;

/**
 * Bernoulli sampling, id {@code geometric}: one draw for each item that is taken.
 *
 * <p>If each item is taken with probability p, then P(skip ≥ s) = (1 − p)^s. For an exponential
 * draw E, ⌊E / −ln(1 − p)⌋ has that law.
 */
public final class GeometricSkips implements BernoulliStrategy {
  /** Creates the strategy. */
  public GeometricSkips() {}

  @Override
  public String id() {
    return "geometric";
  }

  @Override
  public boolean hasBoundedTime() {
    return true;
  }

  @Override
  public double cost(Request request) {
    return 15.0 * request.k();
  }

  @Override
  public LongSupplier skips(double p, RandomGenerator random) {
    double scale = scale(p);
    return () -> skip(scale, random);
  }

  static double scale(double p) {
    return -1 / Numerics.log1p(-p);
  }

  static long skip(double scale, RandomGenerator random) {
    return Draws.wholeSkip(random, Draws.exponential(random) * scale, scale);
  }
}

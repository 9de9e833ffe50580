package io.sampling.api;

import static java.util.Objects.requireNonNull;

import java.util.Set;

/** What a strategy is asked to {@linkplain SamplingStrategy#cost estimate}. Immutable. */
public final class Request {
  /** A population of unknown size is taken to be this many times larger than the sample. */
  private static final long ASSUMED_RATIO = 1000;

  private final Set<Trait> traits;
  private final long size;
  private final long k;
  private final Order order;

  private Request(Set<Trait> traits, long size, long k, Order order) {
    this.traits = traits;
    this.size = size;
    this.k = k;
    this.order = order;
  }

  /**
   * Describes a request for {@code k} items, without reading the population.
   *
   * @throws IllegalArgumentException if {@code k} is negative
   */
  public static Request of(Population<?> population, long k, Order order) {
    Arguments.checkK(k);
    long size = population.size;
    if (size == Population.UNKNOWN) {
      size = Math.min(k, Long.MAX_VALUE / ASSUMED_RATIO) * ASSUMED_RATIO;
    }
    return new Request(population.traits(), size, Math.min(k, size), requireNonNull(order));
  }

  /** Returns the traits of the population. */
  public Set<Trait> traits() {
    return traits;
  }

  /** Returns the size of the population, or 1000 k if it lacks {@link Trait#KNOWN_SIZE}. */
  public long n() {
    return size;
  }

  /** Returns the size of the sample, which is at most {@link #n}. */
  public long k() {
    return k;
  }

  /** Returns the order that is wanted. */
  public Order order() {
    return order;
  }

  /** Returns the cost of the shuffle or sort that turns the order produced into the one wanted. */
  public double costToArrange(Order produced) {
    if (order == produced || order == Order.ANY) {
      return 0;
    }
    return order == Order.RANDOM ? Positions.shuffleCost(k) : Positions.sortCost(size, k);
  }

  @Override
  public String toString() {
    return k
        + " of "
        + (traits.contains(Trait.KNOWN_SIZE) ? Long.toString(size) : "an unknown number")
        + " in "
        + order
        + " order";
  }
}

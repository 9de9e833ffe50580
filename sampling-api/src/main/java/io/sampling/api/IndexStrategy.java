package io.sampling.api;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A strategy for populations with random access: it names k of the n positions. */
public non-sealed interface IndexStrategy extends UniformStrategy {
  /**
   * Returns a new array of {@code k} distinct positions in [0, n), every subset equally likely.
   * This is for strategies to implement, and checks nothing; callers use {@link #indices}.
   *
   * @param k from 1 to {@code n}
   * @param order {@link Order#ANY}, or an order that this strategy {@link #gives}
   */
  long[] choose(long n, int k, Order order, RandomGenerator random);

  /** The form that is called when n fits an {@code int}. Override it only for speed. */
  default int[] choose(int n, int k, Order order, RandomGenerator random) {
    return Positions.narrow(choose((long) n, k, order, random));
  }

  /**
   * Returns whether {@code choose} produces this order by itself. Where it does not, its positions
   * are shuffled or sorted afterwards.
   */
  default boolean gives(Order order) {
    return order == Order.ANY;
  }

  @Override
  default Set<Trait> needs() {
    return Population.INDEXED;
  }

  @Override
  default <T extends @Nullable Object> List<T> sample(
      Population<T> population, int k, Order order, RandomGenerator random) {
    if (!population.hasRandomAccess()) {
      throw Arguments.lacks(this, Trait.RANDOM_ACCESS, population);
    }
    return Loops.gather(this, population, k, order, random);
  }

  @Override
  default int[] indices(int n, int k, Order order, RandomGenerator random) {
    int wanted = Arguments.sampleSize(n, k);
    if (wanted == 0) {
      return new int[0];
    }
    boolean given = gives(requireNonNull(order));
    int[] positions = choose(n, wanted, given ? order : Order.ANY, random);
    Positions.checkCount(this, positions.length, wanted);
    return given ? positions : Positions.arrange(positions, n, order, random);
  }

  @Override
  default long[] indices(long n, int k, Order order, RandomGenerator random) {
    int wanted = Arguments.sampleSize(n, k);
    if (n <= Integer.MAX_VALUE || wanted == 0) {
      return Positions.widen(indices((int) Math.min(n, Integer.MAX_VALUE), wanted, order, random));
    }
    boolean given = gives(requireNonNull(order));
    long[] positions = choose(n, wanted, given ? order : Order.ANY, random);
    Positions.checkCount(this, positions.length, wanted);
    return given ? positions : Positions.arrange(positions, order, random);
  }
}

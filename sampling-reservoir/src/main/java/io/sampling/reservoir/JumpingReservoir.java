package io.sampling.reservoir;

import io.sampling.api.Draws;
import io.sampling.api.Lineage;
import io.sampling.api.Numerics;
import io.sampling.api.Order;
import io.sampling.api.WeightedAccumulator;
import io.sampling.api.WeightedReservoir;
import io.sampling.api.WeightedSnapshot;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The reservoir of {@link EfraimidisSpirakis}.
 *
 * <p>Each item arrives at time E/w, for its weight w and an exponential draw E, and the k earliest
 * are kept: that is k successive draws proportional to weight. If the latest kept time is τ, a new
 * item enters when E &lt; wτ. The exponential has no memory, so one draw serves as a budget from
 * which each item that stays out subtracts its wτ, and what is left is the E of the one that
 * enters.
 *
 * <p>Times run beyond the range of a double, so the keys are their logarithms, and the budget is
 * scaled wherever τ itself would overflow or lose digits.
 */
final class JumpingReservoir<T extends @Nullable Object> implements WeightedReservoir<T> {

  private static final double LARGEST_LOG_RATE = 600;

  private final Order order;
  private final Lineage random;
  private final KeyHeap<T> kept;
  private long count;

  /** τ, clamped; infinite until the reservoir is full, so that any positive weight enters. */
  private double rate = Double.POSITIVE_INFINITY;

  /** ln(τ / rate), which is zero unless τ was clamped. */
  private double logExcess;

  /** What is left of E, times rate / τ. Always positive. */
  private double budget = 1;

  JumpingReservoir(int capacity, Order order, Lineage random) {
    this.order = order;
    this.random = random;
    this.kept = new KeyHeap<>(capacity);
    drawBudget();
  }

  @Override
  public void add(T item, double weight) {
    WeightedAccumulator.checkWeight(weight, count);
    checkRoomFor(1);
    double spent = weight == 0 ? 0 : weight * rate;
    if (spent < budget) {
      budget -= spent;
    } else {
      kept.offer(Numerics.log(budget) + logExcess - Numerics.log(weight), count, item);
      drawBudget();
    }
    count++;
  }

  @Override
  public boolean trySkip(double weight) {
    double rest = budget - weight * rate;
    if (!(weight >= 0 && rest > 0) || count == Long.MAX_VALUE) {
      return false;
    }
    budget = rest;
    count++;
    return true;
  }

  @Override
  public void addAll(Iterator<? extends T> items, ToDoubleFunction<? super T> weigher) {
    for (Candidate<T> next = jump(items, weigher); next != null; next = jump(items, weigher)) {
      add(next.item(), next.weight());
    }
  }

  /**
   * Passes over the items that stay out, and returns the first that needs a closer look. A loop
   * with no call in it keeps its state in registers.
   */
  private @Nullable Candidate<T> jump(
      Iterator<? extends T> items, ToDoubleFunction<? super T> weigher) {
    double left = budget;
    double spending = rate;
    long passed = 0;
    try {
      while (items.hasNext()) {
        T item = items.next();
        double weight = weigher.applyAsDouble(item);
        double rest = left - weight * spending;
        if (!(weight >= 0 && rest > 0)) {
          return new Candidate<>(item, weight);
        }
        left = rest;
        passed++;
      }
      return null;
    } finally {
      budget = left;
      checkRoomFor(passed);
      count += passed;
    }
  }

  private record Candidate<T extends @Nullable Object>(T item, double weight) {}

  @Override
  public void merge(WeightedReservoir<? extends T> other) {
    if (other.capacity() != capacity()) {
      throw new IllegalArgumentException(
          "cannot merge weighted reservoirs of k = "
              + capacity()
              + " and k = "
              + other.capacity()
              + "; make both with the same k, or call mergeToSmaller");
    }
    mergeToSmaller(other);
  }

  @Override
  public void mergeToSmaller(WeightedReservoir<? extends T> other) {
    Checks.notItself(this, other);
    WeightedSnapshot<? extends T> snapshot = other.snapshot();
    checkRoomFor(snapshot.count());
    random.merge(snapshot.marks());
    kept.shrinkTo(snapshot.capacity());
    absorb(snapshot);
  }

  private void checkRoomFor(long more) {
    if (more > Long.MAX_VALUE - count) {
      throw new ArithmeticException("a reservoir cannot count more than 2^63 - 1 items");
    }
  }

  /** The k earliest items of a union are among the k earliest of each part. */
  void absorb(WeightedSnapshot<? extends T> other) {

    for (int i = 0; i < other.items().size(); i++) {
      kept.offer(other.keys().get(i), count + i, other.items().get(i));
    }
    count += other.count();
    drawBudget();
  }

  private void drawBudget() {
    if (capacity() == 0) {
      rate = 0;
      return;
    }
    budget = Draws.exponential(random);
    if (kept.isFull()) {
      double logRate = Math.max(-LARGEST_LOG_RATE, Math.min(kept.largestKey(), LARGEST_LOG_RATE));
      rate = Numerics.exp(logRate);
      logExcess = kept.largestKey() - logRate;
      budget *= logExcess == 0 ? 1 : Numerics.exp(-logExcess);
    }
  }

  @Override
  public int capacity() {
    return kept.capacity();
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public List<T> sample() {
    return itemsOf(kept.entries(order));
  }

  @Override
  public WeightedSnapshot<T> snapshot() {
    List<KeyHeap.Entry<T>> entries = kept.entries(Order.SOURCE);
    List<Double> keys = entries.stream().map(KeyHeap.Entry::key).toList();
    return new WeightedSnapshot<>(
        WeightedSnapshot.VERSION, capacity(), count, itemsOf(entries), keys, random.marks(count));
  }

  @Override
  public String toString() {
    return "WeightedReservoir[k=" + capacity() + ", count=" + count + ", order=" + order + "]";
  }

  private List<T> itemsOf(List<KeyHeap.Entry<T>> entries) {
    List<T> items = new ArrayList<>(entries.size());
    for (KeyHeap.Entry<T> entry : entries) {
      items.add(entry.item());
    }
    return items;
  }
}

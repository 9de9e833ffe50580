package io.sampling.core;

import static java.util.Objects.requireNonNull;

import io.sampling.api.Order;
import io.sampling.api.Population;
import io.sampling.api.Request;
import io.sampling.api.ReservoirStrategy;
import io.sampling.api.SamplingStrategy;
import io.sampling.api.Trait;
import io.sampling.api.UniformStrategy;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Picks the cheapest strategy that can serve a request, and breaks ties by id. Among pinned
 * strategies it picks the first that can, as estimates may change between releases.
 */
final class Selector {
  private static final Logger LOG = LoggerFactory.getLogger(Selector.class);
  private static final Set<Trait> RANGE = range(0).traits();

  /** A decision, with all that it depended on, and the strategies that competed. */
  private record Decision(
      Set<Trait> traits, long size, int k, UniformStrategy strategy, List<SamplingStrategy> field) {
    @SuppressWarnings("ReferenceEquality") // populations share their sets; a miss only costs time
    boolean answers(Set<Trait> traits, long size, int k) {
      return this.size == size && this.k == k && this.traits == traits;
    }
  }

  private final List<SamplingStrategy> strategies;
  private final Order order;
  private final Constraints constraints;

  /** Shared between threads without a lock: a decision is immutable, and any one will do. */
  private @Nullable Decision last;

  /** Takes the strategies in order of id. */
  Selector(List<SamplingStrategy> strategies) {
    this(strategies, Order.RANDOM, Constraints.NONE);
  }

  private Selector(List<SamplingStrategy> strategies, Order order, Constraints constraints) {
    this.strategies = strategies;
    this.order = order;
    this.constraints = constraints;
  }

  Selector withOrder(Order order) {
    return new Selector(strategies, requireNonNull(order), constraints);
  }

  Selector withBoundedTime() {
    return new Selector(strategies, order, new Constraints(constraints.pinned(), true));
  }

  Selector withStrategies(List<String> pinned) {
    List<String> ids = strategies.stream().map(SamplingStrategy::id).toList();
    for (String id : pinned) {
      if (!ids.contains(id)) {
        throw new IllegalArgumentException(
            "there is no strategy \""
                + id
                + "\"; choose from "
                + ids
                + ", or add its module"
                + Constraints.howToKeepProviders());
      }
    }
    return new Selector(strategies, order, new Constraints(pinned, constraints.boundedTime()));
  }

  List<SamplingStrategy> strategies() {
    return strategies;
  }

  Order order() {
    return order;
  }

  /** Returns whether a sample may be taken in parts, by reservoirs that are then merged. */
  boolean isFreeToMerge() {
    return constraints.equals(Constraints.NONE)
        && strategies.stream().anyMatch(ReservoirStrategy.class::isInstance);
  }

  UniformStrategy uniform(Population<?> population, int k) {
    Decision decision = last;
    return decision != null && decision.answers(population.traits(), sizeOf(population), k)
        ? decision.strategy()
        : decide(population, k);
  }

  /** Picks a strategy for the indices in [0, n). */
  UniformStrategy uniform(long n, int k) {
    Decision decision = last;
    return decision != null && decision.answers(RANGE, n, k)
        ? decision.strategy()
        : decide(range(n), k);
  }

  private UniformStrategy decide(Population<?> population, int k) {
    Request request = Request.of(population, k, order);
    Decision before = last;
    List<SamplingStrategy> field =
        before != null && before.traits().equals(request.traits())
            ? before.field()
            : field(UniformStrategy.class, request);
    UniformStrategy winner = logged(cheapest(UniformStrategy.class, field, request), request);
    last = new Decision(population.traits(), sizeOf(population), k, winner, field);
    return winner;
  }

  <S extends SamplingStrategy> S choose(Class<S> kind, Request request) {
    return logged(cheapest(kind, field(kind, request), request), request);
  }

  private static <S extends SamplingStrategy> S logged(S winner, Request request) {
    if (LOG.isDebugEnabled()) {
      LOG.debug("Chose {} for {}, with the traits {}", winner.id(), request, request.traits());
    }
    return winner;
  }

  Explanation explain(Class<? extends SamplingStrategy> kind, Request request, OptionalInt bits) {
    SamplingStrategy winner = choose(kind, request);
    double lowest = winner.cost(request);
    Map<String, String> losers = new LinkedHashMap<>();
    for (SamplingStrategy strategy : strategies) {
      if (!strategy.id().equals(winner.id())) {
        losers.put(strategy.id(), constraints.whyItLost(strategy, kind, request, lowest));
      }
    }
    return new Explanation(request, winner.id(), lowest, losers, bits);
  }

  /** Returns the strategies that may compete, which depends on the traits but not on k or n. */
  private List<SamplingStrategy> field(Class<?> kind, Request request) {
    List<SamplingStrategy> field = new ArrayList<>();
    for (SamplingStrategy strategy : strategies) {
      if (constraints.obstacle(strategy, kind, request) == null) {
        field.add(strategy);
      }
    }
    if (constraints.pinned().size() > 1) {
      field.sort(Comparator.comparingInt(strategy -> constraints.pinned().indexOf(strategy.id())));
    }
    return field;
  }

  private <S extends SamplingStrategy> S cheapest(
      Class<S> kind, List<SamplingStrategy> field, Request request) {
    SamplingStrategy winner = null;
    double lowest = Double.POSITIVE_INFINITY;
    for (SamplingStrategy strategy : field) {
      double cost = strategy.cost(request);
      if (!(cost >= 0)) {
        throw new IllegalStateException(
            strategy.getClass().getName() + " estimated a cost of " + cost + "; it must be >= 0");
      }
      if (cost < lowest && (winner == null || constraints.pinned().isEmpty())) {
        winner = strategy;
        lowest = cost;
      }
    }
    if (winner == null) {
      throw constraints.noStrategy(strategies, kind, request);
    }
    return kind.cast(winner);
  }

  @Override
  public String toString() {
    return "order="
        + order
        + (constraints.pinned().isEmpty() ? "" : ", pinned=" + constraints.pinned())
        + (constraints.boundedTime() ? ", bounded time" : "");
  }

  private static long sizeOf(Population<?> population) {
    return population.size().orElse(-1);
  }

  private static Population<Long> range(long n) {
    return Population.indexed(n, Long::valueOf);
  }
}

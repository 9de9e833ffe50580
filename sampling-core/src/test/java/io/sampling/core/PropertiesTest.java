package io.sampling.core;

import static io.sampling.core.Fixtures.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sampling.api.Draws;
import io.sampling.api.Order;
import io.sampling.api.Population;
import io.sampling.api.SamplingStrategy;
import io.sampling.api.UniformStrategy;
import io.sampling.api.Xoshiro256PlusPlus;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded random combinations of strategy, source, order, k and n. */
class PropertiesTest {
  private static final List<Function<List<Integer>, Population<Integer>>> SOURCES =
      List.of(
          Population::of,
          items -> Population.of(items.toArray(Integer[]::new)),
          items -> Population.reorderable(new ArrayList<>(items)),
          items -> Population.indexed(items.size(), i -> items.get((int) i)),
          items -> Population.of(new ArrayDeque<>(items)),
          items -> Population.of(items.stream()),
          items -> Population.of(items.iterator()).withSize(items.size()),
          items -> Population.of(new ConcurrentLinkedQueue<>(items)),
          items -> Population.of(Stream.of(items).flatMap(List::stream)),
          items -> Population.of(items.iterator()));

  @Test
  void everyCombinationGivesAValidRepeatableSampleOrSaysWhyNot() {
    RandomGenerator cases = Xoshiro256PlusPlus.seeded(1);
    List<SamplingStrategy> strategies =
        Sampler.create().strategies().stream().filter(UniformStrategy.class::isInstance).toList();
    for (int seed = 0; seed < 10_000; seed++) {
      int n = Draws.below(cases, 1 << Draws.below(cases, 13));
      int k = Draws.below(cases, 2 + (n >> Draws.below(cases, 6)) * 5 / 4);
      Order order = List.of(Order.values()).get(Draws.below(cases, 3));
      SamplingStrategy pinned = strategies.get(Draws.below(cases, strategies.size()));
      boolean pins = seed % 4 != 0;
      Function<List<Integer>, Population<Integer>> source =
          SOURCES.get(Draws.below(cases, SOURCES.size()));
      List<Integer> items = range(0, n);
      long thisSeed = seed;
      Supplier<List<Integer>> run =
          () -> {
            Sampler sampler = Sampler.seeded(thisSeed).withOrder(order);
            return (pins ? sampler.withStrategy(pinned.id()) : sampler)
                .sample(source.apply(items), k);
          };

      if (pins && !source.apply(items).traits().containsAll(pinned.needs())) {
        assertThatIllegalArgumentException().isThrownBy(run::get).withMessageContaining("it needs");
        continue;
      }
      List<Integer> sample = run.get();
      List<Integer> distinct =
          sample.stream().filter(i -> i >= 0 && i < n).distinct().sorted().toList();
      assertThat(sample).as("seed %d", seed).hasSize(Math.min(k, n)).hasSameSizeAs(distinct);
      assertThat(sample)
          .as("seed %d", seed)
          .isEqualTo(order == Order.SOURCE ? distinct : run.get());
      assertThat(items).isEqualTo(range(0, n));
    }
  }
}

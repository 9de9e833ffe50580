package io.sampling.core;

import static io.sampling.core.Fixtures.coin;
import static io.sampling.core.Fixtures.range;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;

import io.sampling.api.Order;
import io.sampling.api.Population;
import io.sampling.api.Reservoir;
import io.sampling.testkit.ExactLaw;
import java.security.SecureRandom;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedList;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplerTest {
  private static final String EVERY_STRATEGY = "io.sampling.core.Fixtures#uniformIds";

  private final Sampler sampler = Sampler.seeded(1);

  @Test
  void theItemAfterAFullReservoirHasItsChance() {
    ExactLaw.orderings(2, 1)
        .assertFits(
            "1 of 2", 20_000, () -> sampler.sample(range(0, 2).stream().filter(i -> true), 1));
    ExactLaw.orderings(3, 2)
        .assertFits("2 of 3", 20_000, () -> sampler.sample(Stream.of(0, 1, 2), 2));
  }

  @Test
  void duplicatesAndNullsAreItemsLikeAnyOther() {
    String[] items = {"x", "x", "x", "x", null};

    assertThat(sampler.sample(items, 3)).hasSize(3);
    coin(0.6).assertFits("null", 50_000, () -> sampler.sample(items, 3).contains(null));
  }

  @Test
  void primitiveArraysAreSampledUniformly() {
    ExactLaw<List<Integer>> law = ExactLaw.orderings(4, 2);

    law.assertFits(
        "int",
        10_000,
        () ->
            IntStream.of(sampler.sample(new int[] {5, 6, 7, 8}, 2)).mapToObj(v -> v - 5).toList());
    law.assertFits(
        "long",
        10_000,
        () ->
            LongStream.of(sampler.sample(new long[] {5, 6, 7, 8}, 2))
                .mapToObj(v -> (int) v - 5)
                .toList());
    law.assertFits(
        "double",
        10_000,
        () ->
            DoubleStream.of(sampler.sample(new double[] {5, 6, 7, 8}, 2))
                .mapToObj(v -> (int) v - 5)
                .toList());
  }

  @Test
  void picksOneOrSaysThatThereIsNone() {
    ExactLaw.orderings(3, 1).assertFits("pick", 10_000, () -> List.of(sampler.pick(range(0, 3))));
    assertThatThrownBy(() -> sampler.pick(Set.of())).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void aNegativeKIsRefusedAtEveryEntryPoint() {
    List<Integer> items = range(0, 3);
    List<Runnable> calls =
        List.of(
            () -> sampler.sample(items, -1),
            () -> sampler.sample(items.iterator(), -1),
            () -> sampler.sample(items.parallelStream(), -1),
            () -> sampler.sample(new int[3], -1),
            () -> sampler.sampleInPlace(items, -1),
            () -> sampler.sampleWithReplacement(items, -1),
            () -> sampler.indices(3L, -1),
            () -> sampler.indices(-1, 3),
            () -> sampler.sortedIndices(3, -1),
            () -> sampler.sortedIndices(-1, 3),
            () -> sampler.split(items, -1),
            () -> sampler.reservoir(-1),
            () -> sampler.collector(-1),
            () -> sampler.weighted(items, -1, i -> i),
            () -> sampler.weightedCollector(-1, unused -> 1),
            () -> sampler.stratified(items, -1, i -> i),
            () -> sampler.explain(items, -1));

    for (Runnable call : calls) {
      assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining("is -1");
    }
  }

  @Test
  void aNegativeSizeIsRefusedAfterARememberedDecision() {
    sampler.sample(range(0, 3).iterator(), 2);

    assertThatIllegalArgumentException().isThrownBy(() -> sampler.indices(-1, 2));
  }

  @Test
  void zeroItemsAndExplainReadNothing() {
    Iterable<Integer> unreadable =
        () -> {
          throw new AssertionError("the items were read");
        };

    assertThat(sampler.sample(unreadable, 0)).isEmpty();
    assertThat(sampler.sampleWithReplacement(unreadable, 0)).isEmpty();
    assertThat(sampler.weighted(unreadable, 0, i -> i)).isEmpty();
    assertThat(sampler.stratified(unreadable, 0, i -> i)).isEmpty();
    assertThat(Sampler.create().sample(Stream.generate(unreadable::iterator).parallel(), 0))
        .isEmpty();
    assertThat(sampler.explain(unreadable, 5).strategyId()).isIn(Fixtures.RESERVOIR);
  }

  @Test
  @SuppressWarnings("JdkObsolete") // a linked list is the point
  void aLinkedListIsReadInOnePass() {
    List<Integer> items = spy(new LinkedList<>(range(0, 1000)));

    assertThat(sampler.sample(items, 10)).hasSize(10);
    verify(items).iterator();
    assertThat(sampler.sampleInPlace(items, 10)).hasSize(10);
    verify(items, never()).get(anyInt());
  }

  @ParameterizedTest
  @MethodSource(EVERY_STRATEGY)
  void aListIsNeverWrittenWithoutLeave(String id) {
    List<Integer> items = spy(range(0, 20));

    assertThat(sampler.withStrategy(id).sample(items, 15)).hasSize(15);
    verify(items, never()).set(anyInt(), any());
  }

  @Test
  void swapReordersTheListWhenGivenLeave() {
    List<Integer> items = range(0, 100);
    List<Integer> sample = sampler.withStrategy("swap").sampleInPlace(items, 10);

    assertThat(items).startsWith(sample.toArray(Integer[]::new)).hasSameElementsAs(range(0, 100));
  }

  @ParameterizedTest
  @MethodSource(EVERY_STRATEGY)
  void anUnmodifiableListCannotBeSampledInPlace(String id) {
    List<Integer> items = Collections.unmodifiableList(range(0, 5));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> sampler.withStrategy(id).sampleInPlace(items, 2))
        .withMessageContainingAll("unmodifiable", "call sample");
    assertThat(items).isEqualTo(range(0, 5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"selection", "vitter-a", "vitter-d", "reservoir-l", "vitter-z"})
  void aStreamWithFewerItemsThanItsSizeIsAnError(String id) {
    Collection<Integer> liar =
        new AbstractCollection<>() {
          @Override
          public Iterator<Integer> iterator() {
            return range(0, 4).iterator();
          }

          @Override
          public int size() {
            return 10;
          }
        };

    assertThatIllegalStateException()
        .isThrownBy(() -> sampler.withStrategy(id).sample(liar.stream(), 5))
        .withMessageContaining("has size 10 but yielded only 4 items");
  }

  @Test
  void aListThatShrankIsAnError() {
    List<Integer> items = range(0, 10);
    Population<Integer> population = Population.of(items);
    items.subList(4, 10).clear();

    assertThatIllegalStateException()
        .isThrownBy(() -> sampler.sample(population, 5))
        .withMessageContaining("has size 10 but yielded fewer than");
  }

  @Test
  void aStatedSizeLetsReadingStopAtTheLastPick() {
    Fixtures.Numbers numbers = new Fixtures.Numbers(1_000_000);
    List<Long> sample =
        sampler.withOrder(Order.SOURCE).sample(Population.of(numbers).withSize(1_000_000), 3);

    assertThat(numbers.built).isEqualTo(3);
    assertThat(numbers.position).isEqualTo(sample.get(2) + 1);
  }

  @Test
  void aStreamLongerThanAnIntIsCountedExactlyAndSampledEvenly() {
    long n = (1L << 31) + 10;
    Reservoir<Long> reservoir = sampler.reservoir(5);
    reservoir.addAll(new Fixtures.Numbers(n));

    assertThat(reservoir.count()).isEqualTo(n);
    assertThat(reservoir.sample()).hasSize(5);
    ExactLaw.orderings(8, 1)
        .assertFits(
            "the eighth that a pick lies in",
            10_000,
            () -> List.of((int) (sampler.sample(new Fixtures.Numbers(n), 5).get(0) * 8 / n)));
  }

  @Test
  void hugePopulationsNeedNoMemoryOfTheirOwn() {
    assertThat(sampler.indices(100_000_000_000L, 256)).hasSize(256).doesNotHaveDuplicates();
    assertThat(sampler.sample(Population.indexed(Long.MAX_VALUE, Long::toString), 3)).hasSize(3);
    assertThat(sampler.sortedIndices(Long.MAX_VALUE, 1L << 50).limit(5).toArray())
        .hasSize(5)
        .isSorted();
  }

  @Test
  void sortedIndicesAreUniformAndAscending() {
    ExactLaw.subsets(6, 3)
        .map(List::copyOf)
        .assertFits(
            "3 of 6", 20_000, () -> sampler.sortedIndices(6, 3).mapToObj(i -> (int) i).toList());
    assertThat(sampler.sortedIndices(3, 5).toArray()).containsExactly(0, 1, 2);
    assertThat(sampler.sortedIndices(0, 5).toArray()).isEmpty();
  }

  @Test
  void neighbouringSeedsGiveUnrelatedSamples() {
    AtomicInteger seed = new AtomicInteger();
    Supplier<Integer> next = () -> Sampler.seeded(seed.getAndIncrement()).pick(range(0, 4));

    ExactLaw.orderings(16, 1)
        .assertFits("two seeds", 20_000, () -> List.of(4 * next.get() + next.get()));
  }

  @Test
  void aCallersGeneratorSuppliesEveryDraw() {
    Fixtures.Counting random = new Fixtures.Counting();
    Reservoir<Integer> reservoir = Sampler.using(random).reservoir(50);
    range(0, 50).forEach(reservoir::add);

    assertThat(random.calls).isEqualTo(50);
    assertThat(Sampler.using(new SecureRandom()).sample(range(0, 50), 5)).hasSize(5);
  }
}

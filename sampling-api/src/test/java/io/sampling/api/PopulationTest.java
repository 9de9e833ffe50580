package io.sampling.api;

import static io.sampling.api.Trait.KNOWN_SIZE;
import static io.sampling.api.Trait.RANDOM_ACCESS;
import static io.sampling.api.Trait.REORDERABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class PopulationTest {
  private static final List<String> ABC = List.of("a", "b", "c");

  @Test
  void detectsTraits() {
    assertThat(Population.of(ABC).traits()).containsExactly(KNOWN_SIZE, RANDOM_ACCESS);
    assertThat(Population.of(new String[3]).traits()).containsExactly(KNOWN_SIZE, RANDOM_ACCESS);
    assertThat(Population.of(new TreeSet<>(ABC)).traits()).containsExactly(KNOWN_SIZE);
    assertThat(Population.of(ABC.stream().map(String::length)).size()).hasValue(3);
    assertThat(Population.of(ABC.stream().filter("a"::equals)).size()).isEmpty();
    assertThat(Population.of(new ConcurrentLinkedQueue<>(ABC)).traits()).isEmpty();
    assertThat(Population.of(ABC.iterator()).traits()).isEmpty();
    assertThat(Population.reorderable(new ArrayList<>(ABC)).traits()).contains(REORDERABLE);
    assertThat(Population.reorderable(new CopyOnWriteArrayList<>(ABC)).traits())
        .doesNotContain(REORDERABLE);
  }

  @Test
  void sharedCollectionsHaveNoKnownSize() {
    assertThat(Population.of(new java.util.concurrent.PriorityBlockingQueue<>(ABC)).size())
        .isEmpty();
    assertThat(Population.of(new java.util.concurrent.CopyOnWriteArraySet<>(ABC)).size()).isEmpty();
    assertThat(Population.of(new java.util.WeakHashMap<>(Map.of("a", 1)).keySet()).size())
        .isEmpty();
  }

  @Test
  void anIteratorOrAStreamCanBeReadOnlyOnce() {
    for (Population<String> once :
        List.<Population<String>>of(Population.of(ABC.iterator()), Population.of(ABC.stream()))) {
      assertThat(once.withSize(3).iterator().next()).isEqualTo("a");
      assertThatIllegalStateException()
          .isThrownBy(once::iterator)
          .withMessageContaining("already read");
    }
  }

  @Test
  void aCopyOnWriteListIsHeldStill() {
    List<String> shared = new CopyOnWriteArrayList<>(ABC);
    Population<String> population = Population.of(shared);
    shared.clear();

    assertThat(population.get(2)).isEqualTo("c");
  }

  @Test
  void aStatedSizeMustAgreeWithADetectedOne() {
    assertThat(Population.of(ABC.iterator()).withSize(3).traits()).containsExactly(KNOWN_SIZE);
    assertThat(Population.of(ABC).withSize(3).traits()).contains(RANDOM_ACCESS);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Population.of(new TreeSet<>(ABC)).withSize(4))
        .withMessage("the stated size is 4 but the population has 3 items");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Population.of(ABC.iterator()).withSize(-1))
        .withMessageContaining("-1");
  }

  @Test
  void aRandomAccessPopulationSkipsToItsEndAndNoFurther() {
    SkippingIterator<Long> items = Population.indexed(10, i -> i).iterator();

    assertThat(items.skip(4)).isEqualTo(4);
    assertThat(items.next()).isEqualTo(4);
    assertThat(items.skip(Long.MAX_VALUE)).isEqualTo(5);
    assertThatThrownBy(items::next).isInstanceOf(NoSuchElementException.class);
  }

  @Test
  void aRequestClampsKAndAssumesASizeWhereNoneIsKnown() {
    Request known = Request.of(Population.of(ABC), 5, Order.ANY);
    Request unknown = Request.of(Population.of(ABC.iterator()), 5, Order.RANDOM);

    assertThat(known).hasToString("3 of 3 in ANY order");
    assertThat(known.costToArrange(Order.SOURCE)).isZero();
    assertThat(unknown).hasToString("5 of an unknown number in RANDOM order");
    assertThat(unknown.n()).isEqualTo(5000);
    assertThat(unknown.costToArrange(Order.RANDOM)).isZero();
    assertThat(unknown.costToArrange(Order.SOURCE)).isPositive();
  }

  @Test
  void onlyAReorderableListIsSwapped() {
    List<String> items = new ArrayList<>(List.of("a", "b", "c"));

    Population.reorderable(items).swap(0, 2);

    assertThatThrownBy(() -> Population.of(items).swap(0, 1))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThat(items).containsExactly("c", "b", "a");
  }
}

package io.sampling.api;

import static io.sampling.api.Fixtures.assertUniform;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a strategy gets from its interface when it implements only the required methods. */
class StrategyDefaultsTest {
  private final RandomGenerator random = Xoshiro256PlusPlus.seeded(1);

  private final IndexStrategy descending =
      new Fixtures.First() {
        @Override
        public long[] choose(long n, int k, Order order, RandomGenerator random) {
          assertThat(order).isEqualTo(Order.ANY);
          return LongStream.range(0, k).map(i -> k - 1 - i).toArray();
        }
      };

  @ParameterizedTest
  @ValueSource(longs = {10, 1L << 40})
  void positionsAreSortedOnlyForSourceOrder(long n) {
    assertThat(descending.indices(n, 3, Order.SOURCE, random)).containsExactly(0, 1, 2);
    assertThat(descending.indices(n, 3, Order.ANY, random)).containsExactly(2, 1, 0);
  }

  @ParameterizedTest
  @ValueSource(longs = {10, 1L << 40})
  void chosenPositionsAreShuffledForRandomOrder(long n) {
    assertShuffles(descending, n);
  }

  @Test
  void skippedToPositionsAreShuffledForRandomOrder() {
    assertShuffles(new Fixtures.FixedSequential(0), 10);
  }

  private void assertShuffles(UniformStrategy firstThree, long n) {
    long[] orderings = new long[6];
    for (int round = 0; round < 60_000; round++) {
      long[] positions = firstThree.indices(n, 3, Order.RANDOM, random);
      orderings[2 * (int) positions[0] + (positions[1] < positions[2] ? 0 : 1)]++;
    }
    assertUniform(orderings);
  }

  @Test
  void aSampleNeedsNoGenerator() {
    assertThat(descending.sample(Population.of(List.of("a", "b", "c")), 2))
        .containsExactlyInAnyOrder("a", "b");
  }
}

package io.sampling.api;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.sampling.api.Fixtures.FixedReservoir;
import io.sampling.api.Fixtures.FixedSequential;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plug-in's plain mistakes are reported, with its class, instead of giving a wrong sample. */
class BrokenStrategyTest {
  private final RandomGenerator random = Xoshiro256PlusPlus.seeded(1);

  @ParameterizedTest
  @ValueSource(longs = {10, 1L << 40})
  void tooFewPositions(long n) {
    IndexStrategy stingy =
        new Fixtures.First() {
          @Override
          public long[] choose(long n, int k, Order order, RandomGenerator random) {
            return new long[k - 1];
          }
        };

    assertThatIllegalStateException()
        .isThrownBy(() -> stingy.indices(n, 3, Order.ANY, random))
        .withMessageContainingAll("BrokenStrategyTest", "chose 2 positions instead of 3");
  }

  @ParameterizedTest
  @ValueSource(longs = {-1, 8})
  void aSkipOutOfRange(long skip) {
    assertThatIllegalStateException()
        .isThrownBy(() -> new FixedSequential(skip).indices(10, 3, Order.ANY, random))
        .withMessageContaining("skipped " + skip + " with 3 wanted of 10");
  }

  @Test
  void aLaterSkipThatLeavesTooFewItems() {
    assertThatIllegalStateException()
        .isThrownBy(() -> new FixedSequential(4).indices(10, 3, Order.ANY, random))
        .withMessageContaining("skipped 4 with 2 wanted of 5");
  }

  @Test
  void aStrategyUsedAloneRefusesANegativeK() {
    List<Runnable> calls =
        List.of(
            () -> new Fixtures.First().indices(10, -1, Order.ANY, random),
            () -> new FixedSequential(0).sortedIndices(10, -1, random),
            () -> new FixedReservoir(0).reservoir(-1, Order.ANY, random));

    for (Runnable call : calls) {
      assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining("is -1");
    }
  }

  @Test
  void aNegativeReservoirSkip() {
    assertThatIllegalStateException()
        .isThrownBy(() -> new FixedReservoir(-2).indices(10, 3, Order.ANY, random))
        .withMessageContaining("skipped -2 after 3 items");
  }

  @Test
  void aStrategyUsedAloneSaysWhichTraitItLacks() {
    Population<String> onePass = Population.of(List.of("a").iterator());

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Fixtures.First().sample(onePass, 1))
        .withMessageContaining("first needs RANDOM_ACCESS");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new FixedSequential(0).sample(onePass, 1))
        .withMessageContaining("fixed needs KNOWN_SIZE");
  }
}

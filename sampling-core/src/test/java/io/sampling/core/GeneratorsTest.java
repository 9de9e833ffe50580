package io.sampling.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.sampling.api.Draws;
import io.sampling.api.Order;
import io.sampling.api.Population;
import io.sampling.api.UniformStrategy;
import io.sampling.api.Xoshiro256PlusPlus;
import io.sampling.testkit.ExactLaw;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadLocalRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Generators that callers bring. Statistical tests use fixed seeds and the level 10^-8. */
class GeneratorsTest {
  private static final List<Integer> TEN = Fixtures.range(0, 10);

  private long seed;

  @Test
  void neighbouringSeedsOfRandomGiveUnrelatedSamples() {
    ExactLaw<List<Integer>> law = ExactLaw.orderings(10, 1);
    UniformStrategy direct =
        (UniformStrategy)
            Sampler.create().strategies().stream()
                .filter(s -> s.id().equals("floyd"))
                .findAny()
                .orElseThrow();

    law.assertFits("pick", 1000, () -> List.of(Sampler.using(new Random(seed++)).pick(TEN)));
    law.assertFits(
        "a collector",
        1000,
        () -> TEN.stream().collect(Sampler.using(new Random(seed++)).weightedCollector(1, i -> 1)));
    law.assertFits(
        "no sampler",
        1000,
        () -> direct.sample(Population.of(TEN), 1, Order.ANY, new Random(seed++)));
  }

  @Test
  void theWordsOfOtherGeneratorsAreLeftAlone() {
    assertThat(Draws.word(new SplittableRandom(1))).isEqualTo(new SplittableRandom(1).nextLong());
  }

  /** A thread that never calls current() is unseeded: its numbers follow from its id alone. */
  @Test
  void threadLocalRandomIsSeededOnTheThreadThatDraws() throws Exception {
    ThreadLocalRandom foreign = ThreadLocalRandom.current();
    Sampler sampler = Sampler.using(foreign);
    Callable<Long> draw = () -> sampler.indices(1L << 62, 1)[0];

    assertThat(onThreadSeven(draw)).isNotEqualTo(onThreadSeven(draw));
  }

  private static long onThreadSeven(Callable<Long> job) throws Exception {
    FutureTask<Long> task = new FutureTask<>(job);
    new Thread(task) {
      @Override
      @SuppressWarnings("deprecation") // what ThreadLocalRandom asks on Java 17
      public long getId() {
        return 7;
      }
    }.start();
    return task.get();
  }

  @ParameterizedTest
  @CsvSource({"1000000, 500", "10000, 4000", "10000, 9000"})
  void aGeneratorMayItselfTakeSamples(int n, int k) {
    Sampler inner = Sampler.seeded(1).withStrategy("rejection");
    RandomGenerator random = Xoshiro256PlusPlus.seeded(2);
    Sampler outer =
        Sampler.using(() -> random.nextLong() ^ inner.indices(n, 200)[0]).withStrategy("rejection");

    for (int round = 0; round < 20; round++) {
      assertThat(IntStream.of(outer.indices(n, k)).distinct().count()).isEqualTo(k);
    }
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aStuckGeneratorNeverHangs() {
    assertThatIllegalStateException()
        .isThrownBy(() -> Sampler.using(() -> 0).pick(TEN))
        .withMessageContaining("the generator is stuck");
    for (long word : new long[] {0, 1, -1, Long.MIN_VALUE, 0x123456789abcdefL}) {
      for (String id : Fixtures.UNIFORM) {
        for (int k : new int[] {2, 30, 5000}) {
          Sampler sampler = Sampler.using(() -> word).withStrategy(id);
          long n = k == 30 && Fixtures.INDEX.contains(id) ? 1L << 40 : 200_000;
          try {
            assertThat(LongStream.of(sampler.indices(n, k)).distinct().count()).isEqualTo(k);
          } catch (IllegalStateException e) {
            assertThat(e).hasMessageContaining("the generator is stuck");
          }
        }
      }
    }
  }
}

package io.sampling.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class Xoshiro256PlusPlusTest {
  @ParameterizedTest
  @ValueSource(longs = {0, 1, 42, -1, Long.MIN_VALUE})
  void matchesCommonsRng(long seed) {
    UniformRandomProvider reference =
        new XoShiRo256PlusPlus(new SplitMix64(seed).longs(4).toArray());

    assertThat(LongStream.generate(Xoshiro256PlusPlus.seeded(seed)::nextLong).limit(1000).toArray())
        .isEqualTo(reference.longs(1000).toArray());
  }

  @Test
  void neighbouringSeedsStartUnrelated() {
    long[] pairs = new long[64];
    for (int seed = 0; seed < 100_000; seed += 2) {
      int first = Draws.below(Xoshiro256PlusPlus.seeded(seed), 8);
      pairs[8 * first + Draws.below(Xoshiro256PlusPlus.seeded(seed + 1), 8)]++;
    }
    Fixtures.assertUniform(pairs);
  }

  @Test
  void splitsAreUnrelatedToEachOtherAndToTheirParent() {
    Xoshiro256PlusPlus parent = Xoshiro256PlusPlus.seeded(1);
    long[] triples = new long[64];
    for (int round = 0; round < 50_000; round++) {
      triples[
          16 * Draws.below(parent.split(), 4)
              + 4 * Draws.below(parent.split(), 4)
              + Draws.below(parent, 4)]++;
    }
    Fixtures.assertUniform(triples);
  }

  @Test
  void generatorsFromEntropyAllDiffer() {
    assertThat(LongStream.range(0, 1000).map(i -> Xoshiro256PlusPlus.fromEntropy().nextLong()))
        .doesNotHaveDuplicates();
  }
}

package io.sampling.alias;

import static org.assertj.core.api.Assertions.assertThat;

import io.sampling.api.Draws;
import io.sampling.api.WeightedTableStrategy;
import io.sampling.api.Xoshiro256PlusPlus;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.function.LongToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Counts exactly how many words give each item, by a search within each column. */
class AliasExactnessTest {
  private final RandomGenerator random = Xoshiro256PlusPlus.seeded(1);

  private static long[] wordsFor(double[] weights) {
    WeightedTableStrategy.Table table = new Alias().table(weights);
    int columns = Integer.highestOneBit(2 * weights.length - 1);
    long height = (1L << 62) / columns;
    long[] words = new long[weights.length];
    for (int column = 0; column < columns; column++) {
      int own = column;
      LongToIntFunction pickAt = level -> table.pick(() -> (level * columns + own) << 2);
      long low = 0;
      for (long high = height; low < high; ) {
        long middle = (low + high) >>> 1;
        if (pickAt.applyAsInt(middle) == column) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      words[pickAt.applyAsInt(0)] += low;
      words[pickAt.applyAsInt(height - 1)] += height - low;
    }
    return words;
  }

  @Test
  void everyProbabilityIsWithinTheStatedErrorAndZeroIsExact() {
    for (int round = 0; round < 400; round++) {
      int exponent = Draws.below(random, 2098) - 1074;
      int spread = 1 << Draws.below(random, 8);
      double[] weights = new double[1 + Draws.below(random, 1 << Draws.below(random, 11))];
      Arrays.setAll(
          weights,
          i ->
              i % 3 == 1
                  ? 0
                  : Math.scalb(
                      1 + Draws.unit(random),
                      exponent - (i == 0 ? 0 : Draws.below(random, spread))));
      BigDecimal total =
          DoubleStream.of(weights)
              .mapToObj(BigDecimal::new)
              .reduce(BigDecimal.ZERO, BigDecimal::add);

      long[] words = wordsFor(weights);

      for (int i = 0; i < weights.length; i++) {
        BigDecimal exact =
            new BigDecimal(weights[i])
                .multiply(BigDecimal.valueOf(1L << 62))
                .divide(total, MathContext.DECIMAL128);
        assertThat(Math.abs(words[i] - exact.longValue()))
            .isLessThanOrEqualTo(weights[i] == 0 ? 0 : (1L << 13) + weights.length);
      }
    }
  }
}

package io.sampling.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class AllotmentTest {
  private final RandomGenerator random = Xoshiro256PlusPlus.seeded(1);

  @Test
  void sizesFollowTheLargestRemainders() {
    assertThat(Shares.of(80, 10, 10).sizes(1000)).containsExactly(800, 100, 100);
    assertThat(Shares.of(0.7, 0.1, 0.2).sizes(5)).containsExactly(4, 0, 1);
    assertThat(Shares.of(1, 0, 1, 1).sizes(5)).containsExactly(2, 0, 2, 1);
    assertThat(Shares.of(1e308, 1e308, 1e-300).sizes(Long.MAX_VALUE))
        .containsExactly(1L << 62, (1L << 62) - 1, 0);
  }

  @Test
  void marginsAreExactAndEachCountIsItsQuotaRounded() {
    for (int round = 0; round < 3000; round++) {
      long most = 1L << Draws.below(random, round % 10 == 0 ? 56 : 6);
      long[] strata =
          LongStream.generate(() -> Draws.below(random, most + 1))
              .limit(1 + Draws.below(random, 40))
              .toArray();
      long n = LongStream.of(strata).sum();
      long[] parts =
          Shares.of(DoubleStream.generate(() -> Draws.unit(random)).limit(1 + round % 9).toArray())
              .sizes(n);

      Allotment allotment = Allotment.of(strata, parts, random);

      long[] rows = new long[strata.length];
      long[] columns = new long[parts.length];
      for (int cell = 0; cell < rows.length * columns.length; cell++) {
        int row = cell / columns.length;
        int column = cell % columns.length;
        long count = allotment.count(row, column);
        rows[row] += count;
        columns[column] += count;
        assertThat(
                big(count)
                    .multiply(big(n))
                    .subtract(big(strata[row]).multiply(big(parts[column])))
                    .abs())
            .isLessThan(big(Math.max(n, 1)));
      }
      assertThat(rows).isEqualTo(strata);
      assertThat(columns).isEqualTo(parts);
    }
  }

  private static BigInteger big(long value) {
    return BigInteger.valueOf(value);
  }
}

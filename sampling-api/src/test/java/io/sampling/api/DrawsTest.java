package io.sampling.api;

import static io.sampling.api.Fixtures.assertUniform;
import static io.sampling.api.Fixtures.words;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrawsTest {
  private static final BigInteger WORDS = BigInteger.ONE.shiftLeft(64);

  private final RandomGenerator random = Xoshiro256PlusPlus.seeded(1);

  /** Counts, by exact arithmetic, the words that give a value and are not turned away. */
  @ParameterizedTest
  @ValueSource(
      longs = {1, 2, 3, 7, 52, 1_000_003, 3L << 31, (1L << 53) + 1, 3L << 61, Long.MAX_VALUE})
  void everyValueComesFromEquallyManyWords(long bound) {
    BigInteger size = BigInteger.valueOf(bound);
    for (int round = 0; round < 2000; round++) {
      long value =
          round == 0 ? 0 : round == 1 ? bound - 1 : Math.floorMod(random.nextLong(), bound);
      BigInteger first = firstWordOf(value, size);
      BigInteger last = firstWordOf(value, size, 1).subtract(BigInteger.ONE);
      // Only the lowest word of a value can be turned away, as the next is a whole bound further.
      boolean firstCounts =
          catchThrowable(() -> Draws.below(words(first.longValue()), bound)) == null;
      BigInteger lowest = firstCounts ? first : first.add(BigInteger.ONE);

      assertThat(Draws.below(words(lowest.longValue()), bound)).isEqualTo(value);
      assertThat(Draws.below(words(last.longValue()), bound)).isEqualTo(value);
      assertThat(last.subtract(lowest).add(BigInteger.ONE)).isEqualTo(WORDS.divide(size));
    }
  }

  private static BigInteger firstWordOf(long value, BigInteger bound) {
    return firstWordOf(value, bound, 0);
  }

  private static BigInteger firstWordOf(long value, BigInteger bound, int ahead) {
    BigInteger scaled = BigInteger.valueOf(value).add(BigInteger.valueOf(ahead)).multiply(WORDS);
    return scaled.add(bound).subtract(BigInteger.ONE).divide(bound);
  }

  @Test
  void retriesUntilAWordIsFair() {
    assertThat(Draws.below(words(0, 0, 0, -1), 3)).isEqualTo(2);
  }

  /** A batch must be the mixed-radix digits of one draw below the product of its bounds. */
  @ParameterizedTest
  @CsvSource({
    "3, 5, 1",
    "3, 52, -1",
    "3, 1048576, 0",
    "3, 1048573, 1",
    "2, 9, -1",
    "1, 7, 0",
    "5, 52, -1",
    "10, 63, 0",
    "2, 1048577, 0",
    "2, 2147483647, -1",
    "2, 1900000000, 0"
  })
  void aBatchIsTheDigitsOfOneDraw(int length, int firstBound, int step) {
    RandomGenerator twin = Xoshiro256PlusPlus.seeded(1);
    for (int round = 0; round < 20_000; round++) {
      int[] values = new int[length + 1];
      Draws.fill(random, values, 1, firstBound, step);
      assertThat(values[0]).isZero();
      assertDigitsOfOneDraw(Arrays.copyOfRange(values, 1, values.length), firstBound, step, twin);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3, 3, 0",
    "3, 1000, 0",
    "3, 1000000, 0",
    "3, 1048576, 0",
    "3, 1000000, 1",
    "3, 1000000, -1",
    "2, 1900000000, 1",
    "2, 1900000000, -1"
  })
  void aLongFillIsASeriesOfBatches(int batchLength, int firstBound, int step) {
    RandomGenerator twin = Xoshiro256PlusPlus.seeded(1);
    int[] values = new int[30_000];
    Draws.fill(random, values, 0, firstBound, step);

    for (int start = 0; start < values.length; start += batchLength) {
      int[] batch = Arrays.copyOfRange(values, start, start + batchLength);
      assertDigitsOfOneDraw(batch, firstBound + (long) step * start, step, twin);
    }
  }

  private static void assertDigitsOfOneDraw(
      int[] digits, long firstBound, int step, RandomGenerator twin) {
    long product = 1;
    long number = 0;
    for (int i = 0; i < digits.length; i++) {
      long bound = firstBound + (long) step * i;
      assertThat((long) digits[i]).isBetween(0L, bound - 1);
      product *= bound;
      number = number * bound + digits[i];
    }
    assertThat(number).isEqualTo(Draws.below(twin, product));
  }

  @ParameterizedTest
  @CsvSource({"2, 1", "9, -1", "1048574, 1", "1048579, -1", "2000000000, 0"})
  void eachPlaceOfALongFillIsUniformBelowItsOwnBound(int firstBound, int step) {
    int[] values = new int[8];
    long[][] counts = new long[values.length][];
    Arrays.setAll(counts, i -> new long[Math.min(firstBound + step * i, 10)]);
    for (int round = 0; round < 50_000; round++) {
      Draws.fill(random, values, 0, firstBound, step);
      for (int i = 0; i < values.length; i++) {
        counts[i][(int) ((long) values[i] * counts[i].length / (firstBound + step * i))]++;
      }
    }
    Stream.of(counts).forEach(Fixtures::assertUniform);
  }

  @Test
  void refusesBoundsThatAreNotPositive() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Draws.below(random, 0))
        .withMessageContaining("the bound is 0");
    for (int[] bounds : new int[][] {{0, 1}, {2, -1}, {Integer.MAX_VALUE, 1}}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Draws.fill(random, new int[3], 0, bounds[0], bounds[1]))
          .withMessageContaining("from " + bounds[0]);
    }
  }

  @Test
  void extremeWordsStayInsideTheOpenInterval() {
    assertThat(Draws.unit(words(0))).isEqualTo(0x1p-53);
    assertThat(Draws.unit(words(-1))).isEqualTo(1 - 0x1p-53);
    assertThat(Draws.exponential(words(0))).isCloseTo(53 * Math.log(2), within(1e-12));
    assertThat(Draws.exponential(words(-1))).isPositive();
  }

  @Test
  void aSkipIsRoundedDownAndSaturates() {
    assertThat(Draws.wholeSkip(words(), 7.9, 0x1p36)).isEqualTo(7);
    assertThat(Draws.wholeSkip(words(), 1e30, 1e29)).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void aHugeSkipGetsFreshLowBits() {
    long block = 1L << 34;
    long[] lowBits = new long[16];
    long[] highBits = new long[16];
    for (int round = 0; round < 10_000; round++) {
      long offset = Draws.wholeSkip(random, 0x1p59 + 1024, 0x1p60) - (1L << 59);
      lowBits[(int) (offset % 16)]++;
      highBits[(int) (offset * 16 / block)]++;
    }
    assertUniform(lowBits);
    assertUniform(highBits);
  }
}

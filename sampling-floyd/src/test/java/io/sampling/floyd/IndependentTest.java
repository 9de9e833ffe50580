package io.sampling.floyd;

import static org.assertj.core.api.Assertions.assertThat;

import io.sampling.api.Order;
import io.sampling.api.SamplingStrategy;
import io.sampling.testkit.StrategyConformance;
import java.math.BigInteger;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class IndependentTest implements StrategyConformance {
  @Override
  public SamplingStrategy strategy() {
    return new Independent();
  }

  /**
   * Of 2^64 words, 2^64 mod 3^3 = 25 would tip the balance: those whose remainder is below that.
   */
  @Test
  void exactlyTheSurplusWordsAreTurnedAway() {
    long inverse = BigInteger.valueOf(27).modInverse(BigInteger.ONE.shiftLeft(64)).longValue();
    for (long remainder = 0; remainder < 60; remainder++) {
      PrimitiveIterator.OfLong words = LongStream.of(remainder * inverse, -1).iterator();

      assertThat(new Independent().indicesWithReplacement(3, 3, Order.ANY, words::nextLong))
          .hasSize(3);
      assertThat(words.hasNext()).isEqualTo(remainder >= 25);
    }
  }
}

package io.sampling.floyd;

import static org.assertj.core.api.Assertions.assertThat;

import io.sampling.api.IndexStrategy;
import io.sampling.api.Order;
import io.sampling.api.Xoshiro256PlusPlus;
import io.sampling.testkit.ExactLaw;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A sample of thousands from a population hundreds of times larger is beyond the suite's sizes, and
 * it is where the tables take over from the bitmap and the filter.
 */
class SparseTablesTest {
  private final RandomGenerator random = Xoshiro256PlusPlus.seeded(1);

  /** Both sides of the filter's largest k, of the bitmap's ratio, and of the scratch space. */
  @ParameterizedTest
  @CsvSource({"400000, 1024", "400000, 1025", "400000, 1562", "1200000, 5000", "5000000, 2000"})
  void samplesAreDistinctAndUniform(int n, int k) {
    for (IndexStrategy strategy : List.of(new Floyd(), new Swap(), new Rejection())) {
      for (Order order : List.of(Order.RANDOM, Order.ANY)) {
        // Picks of one sample are all but independent here, as k/n is below half a percent.
        PrimitiveIterator.OfInt picks =
            Stream.generate(() -> strategy.indices(n, k, order, random))
                .flatMapToInt(
                    sample -> {
                      assertThat(IntStream.of(sample).distinct().count()).isEqualTo(k);
                      return IntStream.of(sample);
                    })
                .iterator();

        ExactLaw.orderings(80, 1)
            .assertFits(
                strategy.id(),
                100L * k,
                () -> {
                  int pick = picks.nextInt();
                  return List.of(pick / (n / 10) * 8 + pick % 8);
                });
      }
    }
  }
}

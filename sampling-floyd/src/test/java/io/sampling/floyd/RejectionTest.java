package io.sampling.floyd;

import io.sampling.api.Order;
import io.sampling.api.SamplingStrategy;
import io.sampling.testkit.ExactLaw;
import io.sampling.testkit.StrategyConformance;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RejectionTest implements StrategyConformance {
  @Override
  public SamplingStrategy strategy() {
    return new Rejection();
  }

  /** For k = 2 the filter notes eight low bits, which each of 1,024 positions shares with three. */
  @Test
  void positionsThatLookAlikeToTheFilterAreChosenTogether() {
    var rejection = new Rejection();
    var random = new SplittableRandom(1);
    ExactLaw.of(Map.of(true, 3.0 / 1023, false, 1020.0 / 1023))
        .assertFits(
            "whether 2 of 1,024 share their low bits",
            100_000,
            () -> {
              int[] pair = rejection.choose(1024, 2, Order.RANDOM, random);
              return (pair[0] - pair[1]) % 256 == 0;
            });
  }
}

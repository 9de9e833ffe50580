package io.sampling.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NumericsTest {
  private static final double[] SPECIAL = {
    0.0,
    -0.0,
    1,
    -1,
    -2,
    700,
    -700,
    710,
    -746,
    Double.MIN_VALUE,
    Double.MIN_NORMAL,
    Double.MAX_VALUE,
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };

  @Test
  void log() {
    compare(Numerics::log, StrictMath::log);
  }

  @Test
  void log1p() {
    compare(Numerics::log1p, StrictMath::log1p);
  }

  @Test
  void exp() {
    compare(Numerics::exp, StrictMath::exp);
  }

  @Test
  void expm1() {
    compare(Numerics::expm1, StrictMath::expm1);
  }

  private static void compare(DoubleUnaryOperator ours, DoubleUnaryOperator reference) {
    RandomGenerator random = Xoshiro256PlusPlus.seeded(1);
    DoubleStream inputs =
        Stream.<DoubleSupplier>of(
                () -> Double.longBitsToDouble(random.nextLong()),
                () -> 4 * Draws.unit(random) - 2,
                () -> 1500 * Draws.unit(random) - 750,
                () -> 1 + Math.scalb(Draws.unit(random) - 0.5, -Draws.below(random, 53)))
            .flatMapToDouble(source -> DoubleStream.generate(source).limit(300_000));

    assertThat(
            DoubleStream.concat(DoubleStream.of(SPECIAL), inputs)
                .filter(x -> !agree(ours.applyAsDouble(x), reference.applyAsDouble(x)))
                .findFirst())
        .isEmpty();
  }

  private static boolean agree(double actual, double expected) {
    return Double.compare(actual, expected) == 0
        || (expected != 0
            && Double.isFinite(expected)
            && Math.abs(actual - expected) <= 4 * Math.ulp(expected));
  }
}

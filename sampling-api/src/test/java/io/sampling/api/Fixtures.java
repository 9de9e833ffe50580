package io.sampling.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.PrimitiveIterator;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.apache.commons.statistics.inference.ChiSquareTest;

/** Plain strategies and scripted generators. Statistical tests here use the level 10^-8. */
final class Fixtures {
  private Fixtures() {}

  static RandomGenerator words(long... words) {
    PrimitiveIterator.OfLong script = LongStream.of(words).iterator();
    return script::nextLong;
  }

  static void assertUniform(long[] counts) {
    assertThat(ChiSquareTest.withDefaults().test(counts).getPValue())
        .as("p-value of %s", Arrays.toString(counts))
        .isGreaterThan(1e-8);
  }

  /** Takes the first positions. */
  public static class First implements IndexStrategy {
    @Override
    public String id() {
      return "first";
    }

    @Override
    public double cost(Request request) {
      return 1;
    }

    @Override
    public long[] choose(long n, int k, Order order, RandomGenerator random) {
      return LongStream.range(0, k).toArray();
    }
  }

  record FixedSequential(long skip) implements SequentialStrategy {
    @Override
    public String id() {
      return "fixed";
    }

    @Override
    public double cost(Request request) {
      return 1;
    }

    @Override
    public LongSupplier skips(long n, long k, RandomGenerator random) {
      return () -> skip;
    }
  }

  record FixedReservoir(long skip) implements ReservoirStrategy {
    @Override
    public String id() {
      return "fixed";
    }

    @Override
    public double cost(Request request) {
      return 1;
    }

    @Override
    public Skips skips(int k, RandomGenerator random) {
      return (seen, limit) -> skip;
    }
  }

  public static final class AlsoFirst extends First {}

  public static final class Blank extends First {
    @Override
    public String id() {
      return " ";
    }
  }

  public static final class Failing extends First {
    public Failing() {
      throw new IllegalStateException("no licence key");
    }
  }
}

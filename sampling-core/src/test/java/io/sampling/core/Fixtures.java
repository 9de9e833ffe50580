package io.sampling.core;

import io.sampling.api.SkippingIterator;
import io.sampling.api.Xoshiro256PlusPlus;
import io.sampling.testkit.ExactLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the tests of this module share. Statistical tests use fixed seeds and the level 10^-8. */
final class Fixtures {
  static final List<String> INDEX = List.of("floyd", "swap", "rejection");
  static final List<String> SEQUENTIAL = List.of("selection", "vitter-a", "vitter-d");
  static final List<String> RESERVOIR =
      List.of("reservoir-r", "reservoir-l", "vitter-x", "vitter-z");
  static final List<String> UNIFORM =
      Stream.of(INDEX, SEQUENTIAL, RESERVOIR).flatMap(List::stream).toList();

  private Fixtures() {}

  static List<String> uniformIds() {
    return UNIFORM;
  }

  static List<String> reservoirIds() {
    return RESERVOIR;
  }

  static List<Integer> range(int from, int to) {
    return IntStream.range(from, to).boxed().collect(Collectors.toCollection(ArrayList::new));
  }

  @SuppressWarnings("UnnecessaryMethodReference") // it hides that the items are a list
  static <T> Iterable<T> onePass(List<T> items) {
    return items::iterator;
  }

  /** The law of an event with this probability. */
  static ExactLaw<Boolean> coin(double chance) {
    return ExactLaw.of(Map.of(true, chance, false, 1 - chance));
  }

  /** The numbers in [0, n), which counts how many of them were built. */
  static final class Numbers implements SkippingIterator<Long> {
    private final long n;
    long position;
    long built;

    Numbers(long n) {
      this.n = n;
    }

    @Override
    public boolean hasNext() {
      return position < n;
    }

    @Override
    public Long next() {
      built++;
      return position++;
    }

    @Override
    public long skip(long count) {
      long skipped = Math.min(count, n - position);
      position += skipped;
      return skipped;
    }
  }

  /** A generator that counts its calls, and refuses the JDK's derived draws. */
  static final class Counting implements RandomGenerator {
    private final RandomGenerator random = Xoshiro256PlusPlus.seeded(1);
    long calls;

    @Override
    public long nextLong() {
      calls++;
      return random.nextLong();
    }

    @Override
    public int nextInt() {
      throw new AssertionError("only nextLong() is the same on every JDK");
    }

    @Override
    public double nextDouble() {
      throw new AssertionError("only nextLong() is the same on every JDK");
    }
  }
}

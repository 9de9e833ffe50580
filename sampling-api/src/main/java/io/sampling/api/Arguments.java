package io.sampling.api;

/** The checks that every entry point shares. */
final class Arguments {
  private Arguments() {}

  static void checkK(long k) {
    if (k < 0) {
      throw new IllegalArgumentException("k is " + k + "; ask for zero or more items");
    }
  }

  static long checkSize(long n) {
    if (n < 0) {
      throw new IllegalArgumentException("the size is " + n + "; give a size of zero or more");
    }
    return n;
  }

  /** Returns min(k, n), after checking both. */
  static int sampleSize(long n, int k) {
    checkK(k);
    return (int) Math.min(k, checkSize(n));
  }

  static IllegalArgumentException badWeight(double weight, long position) {
    return new IllegalArgumentException(
        "the weight at position "
            + position
            + " is "
            + weight
            + "; weights must be finite and >= 0");
  }

  static IllegalArgumentException lacks(
      SamplingStrategy strategy, Trait trait, Population<?> population) {
    return new IllegalArgumentException(
        "strategy "
            + strategy.id()
            + " needs "
            + trait
            + " but the population has the traits "
            + population.traits()
            + "; use a reservoir strategy, which needs none");
  }

  static IllegalStateException broken(SamplingStrategy strategy, String fault) {
    return new IllegalStateException(
        strategy.getClass().getName() + " " + fault + "; test it with sampling-testkit");
  }
}

package io.sampling.bench;

import io.sampling.api.Draws;
import io.sampling.api.Xoshiro256PlusPlus;
import io.sampling.core.Sampler;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The settings and generators of every race. A method named {@code ours} goes through {@link
 * Sampler} with default options, one named {@code floor} does the least that the job could take,
 * and the others are peers. Each peer that accepts a generator gets xoshiro256++, as ours uses.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(
    value = 2,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch", "-XX:+UseTransparentHugePages"})
@Warmup(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public abstract class Race {
  final Sampler sampler = Sampler.create();
  final RandomGenerator generator = Xoshiro256PlusPlus.fromEntropy();
  final UniformRandomProvider commonsGenerator = RandomSource.XO_SHI_RO_256_PP.create();
  final Random jdkGenerator = new XoshiroRandom();
  private boolean settled;

  /**
   * Settles the items, so that all contestants find them laid out alike, whatever they allocate.
   */
  @Setup(Level.Iteration)
  public void settleHeap() {
    if (!settled) {
      System.gc();
      settled = true;
    }
  }

  long bareDraws(int k, long n) {
    long sum = 0;
    for (int i = 0; i < k; i++) {
      sum += Draws.below(generator, n);
    }
    return sum;
  }

  private static final class XoshiroRandom extends Random {
    private static final long serialVersionUID = 1;

    private final transient RandomGenerator generator = Xoshiro256PlusPlus.fromEntropy();

    @Override
    protected int next(int bits) {
      return (int) (generator.nextLong() >>> (64 - bits));
    }

    @Override
    public long nextLong() {
      return generator.nextLong();
    }

    @Override
    public double nextDouble() {
      return generator.nextDouble();
    }
  }
}

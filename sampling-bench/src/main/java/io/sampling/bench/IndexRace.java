package io.sampling.bench;

import org.apache.commons.rng.sampling.PermutationSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** k distinct indices, in random order. The peer is made once and keeps its n indices. */
public class IndexRace extends Race {
  @Param({"5/52", "100/1000000", "10000/1000000", "500000/1000000"})
  public String shape;

  private Shape size;
  private PermutationSampler reused;

  @Setup
  public void setUp() {
    size = Shape.parse(shape);
    reused = new PermutationSampler(commonsGenerator, size.n(), size.k());
  }

  @Benchmark
  public int[] ours() {
    return sampler.indices(size.n(), size.k());
  }

  @Benchmark
  public int[] commonsPermutationSampler() {
    return reused.sample();
  }

  @Benchmark
  public long floor() {
    return bareDraws(size.k(), size.n());
  }
}

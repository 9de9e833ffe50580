package io.sampling.bench;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** 1,000 ascending indices, whose time should not depend on n. */
public class SortedRace extends Race {
  @Param({"1000/1000000", "1000/1000000000000"})
  public String shape;

  private long n;

  @Setup
  public void setUp() {
    n = Long.parseLong(shape.substring(shape.indexOf('/') + 1));
  }

  @Benchmark
  public long ours() {
    return sampler.sortedIndices(n, 1000).sum();
  }

  @Benchmark
  public long floor() {
    return bareDraws(1000, n);
  }
}

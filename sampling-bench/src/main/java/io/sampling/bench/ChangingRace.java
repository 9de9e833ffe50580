package io.sampling.bench;

import java.util.List;
import org.apache.commons.rng.sampling.ListSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The selector's worst case: a tiny sample whose n differs from the last call's, every time. */
public class ChangingRace extends Race {
  @Param("5/52")
  public String shape;

  private int k;
  private List<List<Object>> lists;
  private int turn;

  @Setup
  public void setUp() {
    Shape size = Shape.parse(shape);
    k = size.k();
    lists = List.of(size.items(), new Shape(k, size.n() + 1).items());
  }

  @Benchmark
  public List<Object> ours() {
    return sampler.sample(lists.get(turn++ & 1), k);
  }

  @Benchmark
  public List<Object> commonsListSampler() {
    return ListSampler.sample(commonsGenerator, lists.get(turn++ & 1), k);
  }
}

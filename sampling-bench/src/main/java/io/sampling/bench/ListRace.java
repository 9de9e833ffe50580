package io.sampling.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.rng.sampling.ListSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** k items of an {@link ArrayList}, in random order. */
public class ListRace extends Race {
  @Param({
    "5/52",
    "100/1000000",
    "1000/1000000",
    "10000/1000000",
    "100000/1000000",
    "500000/1000000"
  })
  public String shape;

  private Shape size;
  private List<Object> items;

  @Setup
  public void setUp() {
    size = Shape.parse(shape);
    items = size.items();
  }

  @Benchmark
  public List<Object> ours() {
    return sampler.sample(items, size.k());
  }

  @Benchmark
  public List<Object> commonsListSampler() {
    return ListSampler.sample(commonsGenerator, items, size.k());
  }

  @Benchmark
  public List<Object> jdkShuffle() {
    List<Object> copy = new ArrayList<>(items);
    Collections.shuffle(copy, jdkGenerator);
    return copy.subList(0, size.k());
  }

  @Benchmark
  public List<Object> jdkDistinct() {
    return jdkGenerator.ints(0, size.n()).distinct().limit(size.k()).mapToObj(items::get).toList();
  }

  @Benchmark
  public long floor() {
    return bareDraws(size.k(), size.n());
  }
}

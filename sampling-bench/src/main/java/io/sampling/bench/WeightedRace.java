package io.sampling.bench;

import gr.james.sampling.ChaoSampling;
import gr.james.sampling.EfraimidisSampling;
import gr.james.sampling.WeightedRandomSampling;
import io.sampling.api.Draws;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.apache.datasketches.sampling.VarOptItemsSketch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** k items by weight. Chao's method and VarOpt follow other laws, but users would weigh them up. */
public class WeightedRace extends Race {
  public record Item(double weight) {}

  @Param("100/1000000")
  public String shape;

  private int k;
  private List<Item> items;

  @Setup
  public void setUp() {
    Shape size = Shape.parse(shape);
    k = size.k();
    items = new ArrayList<>();
    for (int i = 0; i < size.n(); i++) {
      items.add(new Item(Draws.exponential(generator)));
    }
  }

  @Benchmark
  public List<Item> ours() {
    return sampler.weighted(items, k, Item::weight);
  }

  @Benchmark
  public Collection<Item> grJamesEfraimidis() {
    return feed(new EfraimidisSampling<>(k, jdkGenerator));
  }

  @Benchmark
  public Collection<Item> grJamesChao() {
    return feed(new ChaoSampling<>(k, jdkGenerator));
  }

  private Collection<Item> feed(WeightedRandomSampling<Item> peer) {
    for (Item item : items) {
      peer.feed(item, item.weight());
    }
    return peer.sample();
  }

  @Benchmark
  public Object dataSketchesVarOpt() {
    VarOptItemsSketch<Item> sketch = VarOptItemsSketch.newInstance(k);
    for (Item item : items) {
      sketch.update(item, item.weight());
    }
    return sketch.getSketchSamples();
  }

  @Benchmark
  public double floor() {
    double sum = 0;
    for (Item item : items) {
      sum += item.weight();
    }
    return sum;
  }
}

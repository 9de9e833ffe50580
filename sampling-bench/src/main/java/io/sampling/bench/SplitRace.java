package io.sampling.bench;

import io.sampling.api.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.rng.sampling.ListSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** A stratified split into 80, 10 and 10 per cent, with k strata. */
public class SplitRace extends Race {
  public record Item(Integer stratum) {}

  @Param("10/1000000")
  public String shape;

  private List<Item> items;

  @Setup
  public void setUp() {
    Shape size = Shape.parse(shape);
    items = new ArrayList<>();
    for (int i = 0; i < size.n(); i++) {
      items.add(new Item(Draws.below(generator, size.k())));
    }
  }

  @Benchmark
  public List<List<Item>> ours() {
    return sampler.partition(items).stratifiedBy(Item::stratum).into(80, 10, 10);
  }

  @Benchmark
  public List<List<Item>> groupAndShuffle() {
    List<List<Item>> parts = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (List<Item> stratum :
        items.stream().collect(Collectors.groupingBy(Item::stratum)).values()) {
      ListSampler.shuffle(commonsGenerator, stratum);
      int tenth = stratum.size() / 10;
      parts.get(2).addAll(stratum.subList(0, tenth));
      parts.get(1).addAll(stratum.subList(tenth, 2 * tenth));
      parts.get(0).addAll(stratum.subList(2 * tenth, stratum.size()));
    }
    return parts;
  }
}

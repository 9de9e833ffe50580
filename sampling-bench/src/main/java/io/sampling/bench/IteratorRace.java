package io.sampling.bench;

import gr.james.sampling.LiLSampling;
import gr.james.sampling.RandomSampling;
import gr.james.sampling.VitterXSampling;
import gr.james.sampling.VitterZSampling;
import gr.james.sampling.WatermanSampling;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import org.apache.datasketches.sampling.ReservoirItemsSketch;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.infra.Blackhole;

/** k items of an iterator of unknown size. Ours are in random order; the peers' are not. */
public class IteratorRace extends Race {
  @Param({"100/1000000", "10000/1000000", "500000/1000000"})
  public String shape;

  private int k;
  private List<Object> items;

  @Setup
  public void setUp() {
    k = Shape.parse(shape).k();
    items = Shape.parse(shape).items();
  }

  @Benchmark
  public List<Object> ours() {
    return sampler.sample(items.iterator(), k);
  }

  @Benchmark
  public Object[] dataSketches() {
    ReservoirItemsSketch<Object> sketch = ReservoirItemsSketch.newInstance(k);
    for (Object item : items) {
      sketch.update(item);
    }
    return sketch.getSamples(Object.class);
  }

  @Benchmark
  public Collection<Object> grJamesL() {
    return feed(new LiLSampling<>(k, jdkGenerator));
  }

  @Benchmark
  public Collection<Object> grJamesZ() {
    return feed(new VitterZSampling<>(k, jdkGenerator));
  }

  @Benchmark
  public Collection<Object> grJamesX() {
    return feed(new VitterXSampling<>(k, jdkGenerator));
  }

  @Benchmark
  public Collection<Object> grJamesR() {
    return feed(new WatermanSampling<>(k, jdkGenerator));
  }

  private Collection<Object> feed(RandomSampling<Object> peer) {
    peer.feed(items.iterator());
    return peer.sample();
  }

  @Benchmark
  public void floor(Blackhole sink) {
    pass(items.iterator(), sink);
  }

  /** Not inlined, so that the iterator is a real object here, as it is for any sampler. */
  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private static void pass(Iterator<Object> iterator, Blackhole sink) {
    while (iterator.hasNext()) {
      sink.consume(iterator.next());
    }
  }
}

package io.sampling.files.internal.choose;

import io.sampling.api.Order;
import io.sampling.api.Population;
import io.sampling.api.ReservoirStrategy;
import io.sampling.api.SamplingStrategy;
import io.sampling.api.Xoshiro256PlusPlus;
import io.sampling.core.Explanation;
import io.sampling.core.Sampler;
import io.sampling.files.Setting;
import io.sampling.files.internal.Settings;
import io.sampling.files.internal.Sink;
import io.sampling.files.internal.Warnings;
import io.sampling.files.internal.scan.Block;
import io.sampling.files.internal.scan.Columns;
import io.sampling.files.internal.scan.ItemSource;
import io.sampling.files.internal.scan.Records;
import io.sampling.files.internal.scan.Source;
import io.sampling.files.internal.spill.Longs;
import io.sampling.files.internal.spill.Scratch;
import java.io.IOException;
import java.util.Collections;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What all kinds of job work with, and the choice among them. */
public final class Job {

  final Settings settings;
  final Scratch scratch;
  final Source source;
  final Sink out;
  final @Nullable Sink rest;
  final Warnings warnings;
  final Sampler sampler;
  final RandomGenerator random;
  final Order order;
  final long count;

  /** The count as strategies take it. */
  final int k;

  /** Whether the draws must be those of a named strategy, as they were in every release. */
  final boolean isPinned;

  /** One bit for each record up to the last that was chosen, if the rest is wanted. */
  private final Longs chosen;

  public Job(
      Settings settings,
      Scratch scratch,
      Source source,
      Sink out,
      @Nullable Sink rest,
      Warnings warnings) {
    this.settings = settings;
    this.scratch = scratch;
    this.source = source;
    this.out = out;
    this.rest = rest;
    this.warnings = warnings;
    this.count = settings.count;
    this.k = (int) Math.min(count, Integer.MAX_VALUE);
    this.isPinned = settings.has(Setting.STRATEGY);
    this.order =
        Objects.requireNonNullElse(
            settings.order, settings.has(Setting.RATE) ? Order.SOURCE : settings.sampler.order());
    boolean pins = isPinned && !settings.strategy.equals(Settings.PROBE);
    this.sampler =
        (pins ? settings.sampler.withStrategy(settings.strategy) : settings.sampler)
            .withOrder(order);
    this.random = sampler.generator();
    this.chosen = new Longs(scratch);
  }

  public static boolean readsTwice(Settings settings) {
    return settings.rest != null && !settings.has(Setting.RATE);
  }

  public void run() throws IOException {
    if (Probe.serves(this)) {
      return;
    } else if (settings.has(Setting.RATE)) {
      new RateJob(this).run();
      return;
    } else if (settings.has(Setting.WEIGHTED_BY) && count > settings.mostInHeap && !isPinned) {
      new LargeWeightedJob(this).run();
    } else if (settings.has(Setting.WEIGHTED_BY)) {
      new WeightedJob(this).run();
    } else if (settings.has(Setting.WITH_REPLACEMENT)) {
      new ReplacementJob(this).run();
    } else if (source instanceof ItemSource items) {
      new ItemsJob(this, items).run();
    } else {
      new CountJob(this).run();
    }
    if (rest != null) {
      writeRest(rest);
    }
  }

  /** Has the job's columns read from now on, and returns what reads them. */
  Columns readColumns() throws IOException {
    Records records = (Records) source;
    Columns columns = new Columns(records.first(), settings);
    records.read(columns);
    return columns;
  }

  /** Notes that the record at a position is in the sample, and so not in the rest. */
  void choose(long position) throws IOException {
    if (rest != null) {
      long word = position >>> 6;
      chosen.extend(Math.max(0, word + 1 - chosen.size()));
      chosen.set(word, chosen.get(word) | 1L << position);
    }
  }

  private void writeRest(Sink rest) throws IOException {
    if (source instanceof Records records) {
      records.read(null);
    }
    source.rewind();
    for (Block block = source.next(); block != null; block = source.next()) {
      writeRest(block, rest);
    }
  }

  private void writeRest(Block block, Sink rest) throws IOException {
    for (int i = 0; i < block.count; i++) {
      long position = block.first + i;
      if (position >>> 6 >= chosen.size() || (chosen.get(position >>> 6) & 1L << position) == 0) {
        block.write(i, rest);
      }
    }
  }

  /** Returns the strategy that the selector takes for one pass. */
  ReservoirStrategy reservoirStrategy() {
    return strategy(
        ReservoirStrategy.class, sampler.explain(Population.of(Collections.emptyIterator()), k));
  }

  <S extends SamplingStrategy> S strategy(Class<S> kind, Explanation choice) {
    explain(choice);
    for (SamplingStrategy strategy : sampler.strategies()) {
      if (strategy.id().equals(choice.strategyId())) {
        return kind.cast(strategy);
      }
    }
    throw new AssertionError(choice);
  }

  void explain(Object explanation) {
    if (settings.explainer != null) {
      settings.explainer.accept(explanation.toString());
    }
  }

  /** Returns a generator of its own, in the way that a sampler makes one. */
  static RandomGenerator split(RandomGenerator random) {
    return random instanceof Xoshiro256PlusPlus own ? own.split() : random;
  }

  /** Returns the generator of the steps that no strategy serves. */
  RandomGenerator secondGenerator() {
    return settings.seed.isPresent()
        ? Xoshiro256PlusPlus.seeded(~settings.seed.getAsLong())
        : random;
  }
}

package io.sampling.files.internal.choose;

import io.sampling.api.Order;
import io.sampling.api.Population;
import io.sampling.api.ReservoirStrategy;
import io.sampling.api.SamplingStrategy;
import io.sampling.api.WeightedAccumulator;
import io.sampling.api.WeightedPicksStrategy;
import io.sampling.api.WeightedStrategy;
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
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** What all kinds of job work with, and the choice among them. */
public final class Job {

  final Settings settings;
  final Scratch scratch;
  final Source source;

  /** The parts of a split, or else just the sample. */
  final List<? extends Sink> parts;

  final Sink out;
  final @Nullable Sink rest;
  final Warnings warnings;
  final Sampler sampler;
  final RandomGenerator random;
  final Order order;

  /** The count, or the largest of the groups' counts. */
  long count;

  /** The count of each group, if a share sets them. */
  private @Nullable Longs counts;

  /** Whether the draws must be those of a named strategy, as they were in every release. */
  final boolean isPinned;

  /** One bit for each record up to the last that was chosen, if the rest is wanted. */
  private final Longs chosen;

  public Job(
      Settings settings,
      Scratch scratch,
      Source source,
      List<? extends Sink> parts,
      @Nullable Sink rest,
      Warnings warnings) {
    this.settings = settings;
    this.scratch = scratch;
    this.source = source;
    this.parts = parts;
    this.out = parts.get(0);
    this.rest = rest;
    this.warnings = warnings;
    this.count = settings.count;

    this.isPinned = settings.has(Setting.STRATEGY);
    this.order =
        Objects.requireNonNullElse(
            settings.order,
            settings.has(Setting.RATE) || settings.has(Setting.PART)
                ? Order.SOURCE
                : settings.sampler.order());
    boolean pins = isPinned && !settings.strategy.equals(Settings.PROBE);
    this.sampler =
        (pins ? settings.sampler.withStrategy(settings.strategy) : settings.sampler)
            .withOrder(order);
    this.random = sampler.generator();
    this.chosen = new Longs(scratch);
  }

  public static boolean readsTwice(Settings settings) {
    boolean counts = settings.has(Setting.SHARE) || splits(settings);
    return (settings.rest != null || counts)
        && !settings.has(Setting.RATE)
        && !settings.has(Setting.KEYED_BY);
  }

  private static boolean splits(Settings settings) {
    return settings.has(Setting.PART)
        || settings.has(Setting.STRATIFIED_BY)
        || settings.has(Setting.TOGETHER)
        || settings.has(Setting.KEYED_BY);
  }

  public void run() throws IOException {
    if (Probe.serves(this)) {
      return;
    } else if (splits(settings)) {
      new SplitJob(this).run();
      return;
    } else if (settings.has(Setting.RATE)) {
      new RateJob(this).run();
      return;
    }
    if (settings.has(Setting.SHARE)) {
      turnShareIntoCounts();
    }
    if (settings.has(Setting.WEIGHTED_BY)) {
      runWeighted();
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

  private void runWeighted() throws IOException {
    boolean isLarge = count > settings.mostInHeap;
    if (settings.has(Setting.PROPORTIONAL)) {
      new ProportionalJob(this).run();
    } else if (settings.has(Setting.WITH_REPLACEMENT)) {
      WeightedPicksStrategy strategy =
          strategy(WeightedPicksStrategy.class, sampler.explainWeightedWithReplacement(k()));
      if (isLarge) {
        new LargeWeightedPicksJob(this).run();
      } else {
        new WeightedJob<WeightedAccumulator<Long>>(this, (k, own) -> strategy.picks(k, order, own))
            .run();
      }
    } else if (isLarge && !isPinned) {
      new LargeWeightedJob(this).run();
    } else {
      WeightedStrategy strategy = strategy(WeightedStrategy.class, sampler.explainWeighted(k()));
      new WeightedJob<WeightedAccumulator<Long>>(
              this, (k, own) -> strategy.reservoir(k, order, own))
          .run();
    }
  }

  private void turnShareIntoCounts() throws IOException {
    counts = new Census(this).strata;
    count = 0;
    for (long group = 0; group < counts.size(); group++) {
      counts.set(group, shareOf(counts.get(group)));
      count = Math.max(count, counts.get(group));
    }
  }

  /**
   * Returns the share of n, rounded to the nearest and halves up, with the share as it was typed.
   */
  long shareOf(long n) {
    BigDecimal exact =
        new BigDecimal(settings.share, new MathContext(15)).multiply(BigDecimal.valueOf(n));
    return exact
        .setScale(0, RoundingMode.HALF_UP)
        .min(BigDecimal.valueOf(Settings.ALL - 1))
        .longValueExact();
  }

  long count(int group) {
    return counts == null ? count : group < counts.size() ? counts.get(group) : 0;
  }

  /** Returns the count as strategies take it. */
  int k() {
    return (int) Math.min(count, Integer.MAX_VALUE);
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
        ReservoirStrategy.class, sampler.explain(Population.of(Collections.emptyIterator()), k()));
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

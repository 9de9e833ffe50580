package io.sampling.cli;

import static java.util.Objects.requireNonNull;

import io.sampling.api.Order;
import io.sampling.api.Population;
import io.sampling.api.Xoshiro256PlusPlus;
import io.sampling.core.Sampler;
import io.sampling.files.internal.Columns;
import io.sampling.files.internal.FileRecord;
import io.sampling.files.internal.Probe;
import io.sampling.files.internal.Records;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Turns the options into the one library call that they ask for. */
final class Job {
  static final String PROBE = "probe";

  /** How many picks -r makes at a time, once it has all the records. */
  private static final int BATCH = 1 << 16;

  private final Options options;
  private final Sampler sampler;
  private final @Nullable Records records;
  private final PrintStream err;
  private final long count;

  /** The count, or as many as could ever be held: more than that runs out of memory first. */
  private final int k;

  Job(Options options, Sampler sampler, @Nullable Records records, PrintStream err) {
    this.options = options;
    this.sampler = sampler;
    this.records = records;
    this.err = err;
    this.count = options.count();
    this.k = (int) Math.min(count, Integer.MAX_VALUE);
  }

  /** Returns whether each record is decided as it is read. */
  boolean streams() {
    return options.has("--rate");
  }

  Iterator<FileRecord> sample(Population<FileRecord> population) throws IOException {
    Iterator<FileRecord> probed = probe();
    if (probed != null) {
      return probed;
    } else if (options.has("--rate")) {
      return byRate(population);
    } else if (options.has("--by") || options.has("--weight")) {
      return byColumns(population).iterator();
    } else if (options.has("-r")) {
      return withReplacement(population);
    }
    boolean isRange = records == null;
    if (isRange && options.order() == Order.SOURCE && !options.has("--strategy") && count > BATCH) {
      explain(() -> "strategy:   ascending indices, drawn one at a time in constant memory");
      return sampler
          .sortedIndices(population.size().orElseThrow(), count)
          .mapToObj(population::get)
          .iterator();
    }
    explain(() -> sampler.explain(population, k));
    return sampler.sample(population, k).iterator();
  }

  private @Nullable Iterator<FileRecord> probe() throws IOException {
    boolean isPlain = true;
    for (String option : List.of("--rate", "--by", "--weight", "-r", "--rest")) {
      isPlain &= !options.has(option);
    }
    Probe probe = isPlain && records != null ? new Probe(records) : null;
    if (options.text("--strategy").equals(PROBE)) {
      String obstacle = probe == null ? "it serves only -n on files" : probe.obstacle();
      if (probe == null || obstacle != null) {
        throw new IllegalArgumentException("cannot probe: " + obstacle + "; leave out --strategy");
      }
    } else if (probe == null
        || options.has("--seed")
        || options.has("--strategy")
        || !probe.wouldWin(k)) {
      return null;
    }
    List<FileRecord> lines = probe.sample(k, options.order(), secondGenerator()).orElse(null);
    explain(
        () ->
            lines != null
                ? "strategy:   probe, which tries random offsets until "
                    + k
                    + " of them start a line"
                : "probe ran out of its budget, so the input is scanned");
    return lines == null ? null : lines.iterator();
  }

  private Iterator<FileRecord> byRate(Population<FileRecord> population) {
    double p = options.rate();
    explain(() -> sampler.explainBernoulli());
    Stream<FileRecord> taken = sampler.bernoulli(population, p);
    if (options.order() == Order.SOURCE) {
      return taken.iterator();
    }
    List<FileRecord> all = taken.toList();
    return Sampler.using(secondGenerator()).sample(all, all.size()).iterator();
  }

  /** Returns a generator for a step of its own, whose numbers are unrelated to the sampler's. */
  private RandomGenerator secondGenerator() {
    OptionalLong seed = options.seed();
    return seed.isPresent()
        ? Xoshiro256PlusPlus.seeded(~seed.getAsLong())
        : Xoshiro256PlusPlus.fromEntropy();
  }

  private Iterator<FileRecord> withReplacement(Population<FileRecord> population) {
    boolean isEndless = !options.has("-n");
    if (isEndless
        && (options.has("-o") || options.has("--rest") || options.order() == Order.SOURCE)) {
      throw new IllegalArgumentException(
          "-r without -n never ends, so it can only print in random order; add -n");
    }
    if (count <= Integer.MAX_VALUE && (records != null || options.order() == Order.SOURCE)) {
      explain(() -> sampler.explain(population, k));
      return sampler.sampleWithReplacement(population, k).iterator();
    }
    if (options.order() == Order.SOURCE) {
      throw options.bad("-n", "at most " + Integer.MAX_VALUE + " with -r and --order source");
    }
    Population<FileRecord> held = records == null ? population : Population.of(readAll(population));
    explain(() -> sampler.explain(held, BATCH));
    return LongStream.iterate(count, left -> left > 0, left -> left - BATCH)
        .mapToObj(left -> sampler.sampleWithReplacement(held, (int) Math.min(left, BATCH)))
        .takeWhile(batch -> !batch.isEmpty())
        .flatMap(List::stream)
        .iterator();
  }

  private static List<FileRecord> readAll(Population<FileRecord> population) {
    List<FileRecord> all = new ArrayList<>();
    population.iterator().forEachRemaining(all::add);
    return all;
  }

  private List<FileRecord> byColumns(Population<FileRecord> population) throws IOException {
    Records table = requireNonNull(records);
    if (table.header() == null && !table.hasNext()) {
      return List.of();
    }
    Columns columns = new Columns(table);
    Function<FileRecord, String> group =
        options.has("--by") ? columns.find(options.text("--by")) : row -> "";
    Map<String, List<FileRecord>> groups;
    if (options.has("--weight")) {
      Weights weights =
          new Weights(columns.find(options.text("--weight")), table.delimiter(), options);
      explain(() -> sampler.explainWeighted(k));
      groups =
          StreamSupport.stream(
                  Spliterators.spliteratorUnknownSize(population.iterator(), Spliterator.ORDERED),
                  false)
              .collect(
                  Collectors.groupingBy(
                      group, LinkedHashMap::new, sampler.weightedCollector(k, weights)));
      weights.checkUnambiguous();
    } else {
      explain(() -> sampler.explain(population, k));
      groups = sampler.stratified(population::iterator, k, group);
    }
    List<FileRecord> sample = new ArrayList<>();
    groups.values().forEach(sample::addAll);
    if (options.order() == Order.SOURCE) {
      sample.sort(Comparator.comparingLong(FileRecord::position));
    }
    return sample;
  }

  private void explain(Supplier<Object> explanation) {
    if (options.has("--explain")) {
      err.println(explanation.get());
    }
  }
}

package io.sampling.files.internal.choose;

import io.sampling.api.Order;
import io.sampling.api.ProportionalReservoir;
import io.sampling.api.ProportionalSample;
import io.sampling.api.ProportionalStrategy;
import io.sampling.files.Setting;
import io.sampling.files.internal.scan.Records;
import io.sampling.files.internal.spill.Sorter;
import io.sampling.files.internal.write.NewColumn;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Inclusion proportional to weight, with that probability in a new column if it is wanted. */
final class ProportionalJob {
  private final Job job;

  ProportionalJob(Job job) {
    this.job = job;
  }

  void run() throws IOException {
    ProportionalStrategy strategy =
        job.strategy(ProportionalStrategy.class, job.sampler.explainProportional(job.k()));
    WeightedJob<ProportionalReservoir<Long>> reading =
        new WeightedJob<>(job, (k, random) -> strategy.reservoir(k, job.order, random));
    if (!job.settings.has(Setting.INCLUSION_COLUMN)) {
      reading.run();
      return;
    }
    NewColumn column = new NewColumn(((Records) job.source).first(), job.settings);
    Sorter inOrder = new Sorter(job.scratch);
    for (ProportionalReservoir<Long> reservoir : reading.readAll()) {
      ProportionalSample<Long> sample = reservoir.result();
      List<Long> handles = sample.items();
      for (int i = 0; i < handles.size(); i++) {
        long key = job.order == Order.SOURCE ? handles.get(i) : 0;
        double inclusion = sample.inclusion(i);
        job.choose(
            reading.arena.write(
                handles.get(i),
                (bytes, from, to) -> {
                  byte[] longer = column.addTo(Arrays.copyOfRange(bytes, from, to), inclusion);
                  inOrder.add(key, longer, 0, longer.length);
                }));
      }
    }
    inOrder.drain((key, bytes, from, to) -> job.out.write(bytes, from, to));
  }
}

package io.sampling.files.internal.choose;

import io.sampling.api.WeightedReservoir;
import io.sampling.api.WeightedStrategy;
import io.sampling.files.internal.scan.Block;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Successive draws in proportion to weight, of the whole input or of each group. */
final class WeightedJob implements Weighing.Visitor {
  private final Job job;
  private final WeightedStrategy strategy;
  private final RandomGenerator generators;
  private final Arena arena;
  private final List<WeightedReservoir<Long>> reservoirs = new ArrayList<>();

  WeightedJob(Job job) {
    this.job = job;
    this.strategy = job.strategy(WeightedStrategy.class, job.sampler.explainWeighted(job.k()));
    this.generators = Job.split(job.random);
    this.arena = new Arena(job.scratch);
  }

  void run() throws IOException {
    Weighing.visitAll(job, this);
    Delivery delivery = new Delivery(job, arena, false);
    for (WeightedReservoir<Long> reservoir : reservoirs) {
      for (long handle : reservoir.sample()) {
        delivery.add(handle);
      }
    }
    delivery.finish();
  }

  @Override
  public void visit(Block block, int record, double weight, int group) throws IOException {
    if (group == reservoirs.size()) {
      reservoirs.add(
          strategy.reservoir(
              (int) Math.min(job.count(group), job.k()), job.order, Job.split(generators)));
    }
    WeightedReservoir<Long> reservoir = reservoirs.get(group);
    if (!reservoir.trySkip(weight)) {
      reservoir.add(arena.keep(block, record), weight);
    }
  }
}

package io.sampling.files.internal.choose;

import io.sampling.api.ReservoirStrategy;
import io.sampling.files.Setting;
import io.sampling.files.internal.Settings;
import io.sampling.files.internal.Sink;
import io.sampling.files.internal.scan.Block;
import java.io.IOException;

/** A number of records, or all of them, of the whole input or of each group. */
final class CountJob {
  private final Job job;

  CountJob(Job job) {
    this.job = job;
  }

  void run() throws IOException {
    boolean isGrouped = job.settings.has(Setting.PER);
    if (isGrouped) {
      job.readColumns();
    }
    ReservoirStrategy strategy = job.reservoirStrategy();
    if (job.count == Settings.ALL && !isGrouped && !job.isPinned) {
      takeAll();
    } else if (job.count > 0) {
      take(strategy);
    }
  }

  private void take(ReservoirStrategy strategy) throws IOException {
    Reservoirs reservoirs = new Reservoirs(job, strategy, job.order);
    reservoirs.readAll();
    Delivery delivery = new Delivery(job, reservoirs.arena, false);
    for (int group = 0; group < reservoirs.groups(); group++) {
      for (long slot = 0, size = reservoirs.size(group); slot < size; slot++) {
        delivery.add(reservoirs.handle(group, slot));
      }
    }
    delivery.finish();
  }

  private void takeAll() throws IOException {
    Ordered out = new Ordered(job);
    for (Block block = job.source.next(); block != null; block = job.source.next()) {
      takeAll(block, out);
    }
    out.finish();
  }

  private void takeAll(Block block, Sink out) throws IOException {
    for (int i = 0; i < block.count; i++) {
      job.choose(block.first + i);
      block.write(i, out);
    }
  }
}

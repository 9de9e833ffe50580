package io.sampling.files.internal.choose;

import io.sampling.api.Draws;
import io.sampling.api.Order;
import io.sampling.api.Population;
import io.sampling.files.internal.scan.ItemSource;
import io.sampling.files.internal.spill.Longs;
import java.io.IOException;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;

/** A number of items, such as those of a range, without making the others. */
final class ItemsJob {

  private final Job job;
  private final ItemSource items;

  ItemsJob(Job job, ItemSource items) {
    this.job = job;
    this.items = items;
  }

  void run() throws IOException {
    long n = items.size();
    long wanted = Math.min(job.count, n);
    if (job.isPinned || wanted <= job.settings.mostInHeap) {
      job.explain(job.sampler.explain(Population.indexed(n, Long::valueOf), job.k()));
      for (long position : job.sampler.indices(n, job.k())) {
        write(position);
      }
      return;
    }
    job.explain("strategy:   ascending indices, drawn one at a time in constant memory");
    PrimitiveIterator.OfLong ascending =
        (wanted == n ? LongStream.range(0, n) : job.sampler.sortedIndices(n, wanted)).iterator();
    if (job.order == Order.RANDOM) {
      shuffle(ascending, wanted);
    }
    while (ascending.hasNext()) {
      write(ascending.nextLong());
    }
  }

  /** The inside-out Fisher–Yates shuffle. */
  private void shuffle(PrimitiveIterator.OfLong positions, long count) throws IOException {
    Longs shuffled = new Longs(job.scratch);
    shuffled.extend(count);
    for (long i = 0; i < count; i++) {
      long partner = Draws.below(job.random, i + 1);
      shuffled.set(i, shuffled.get(partner));
      shuffled.set(partner, positions.nextLong());
    }
    for (long i = 0; i < count; i++) {
      write(shuffled.get(i));
    }
  }

  private void write(long position) throws IOException {
    job.choose(position);
    items.write(position, job.out);
  }
}

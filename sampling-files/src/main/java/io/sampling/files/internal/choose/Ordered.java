package io.sampling.files.internal.choose;

import io.sampling.api.Order;
import io.sampling.files.internal.Sink;
import io.sampling.files.internal.spill.Shuffler;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Takes records in source order, and writes them in the job's order. */
final class Ordered implements Sink {
  private final Sink out;
  private final @Nullable Shuffler shuffler;

  Ordered(Job job, Sink out) {
    this.out = out;
    this.shuffler = job.order == Order.RANDOM ? new Shuffler(job.scratch, job.random) : null;
  }

  @Override
  public void write(byte[] bytes, int from, int to) throws IOException {
    (shuffler == null ? out : shuffler).write(bytes, from, to);
  }

  void finish() throws IOException {
    if (shuffler != null) {
      shuffler.drain(out);
    }
  }
}

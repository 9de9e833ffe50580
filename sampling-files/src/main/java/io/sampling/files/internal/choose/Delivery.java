package io.sampling.files.internal.choose;

import io.sampling.api.Order;
import io.sampling.files.internal.Bytes;
import io.sampling.files.internal.Sink;
import io.sampling.files.internal.spill.Sorter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Writes the chosen records of a store: in the order in which they are named, or in source order if
 * the job asks for that. A store on disk is read front to back, and its records sorted into place.
 */
final class Delivery {
  private final Job job;
  private final Store store;
  private final @Nullable Sorter byHandle;
  private final byte[] rank = new byte[Long.BYTES];
  private long named;

  /** One that streams writes at once, if its order allows, even from a store on disk. */
  Delivery(Job job, Store store, boolean streams) {
    this.job = job;
    this.store = store;
    boolean sorts = job.order == Order.SOURCE || (store.isOnDisk() && !streams);
    this.byHandle = sorts ? new Sorter(job.scratch) : null;
  }

  void add(long handle) throws IOException {
    if (byHandle == null) {
      write(handle, job.out);
    } else {
      Bytes.putLong(rank, 0, named++);
      byHandle.add(handle, rank, 0, job.order == Order.SOURCE ? 0 : rank.length);
    }
  }

  void finish() throws IOException {
    if (byHandle == null) {
      return;
    }
    if (job.order == Order.SOURCE) {
      byHandle.drain((handle, bytes, from, to) -> write(handle, job.out));
      return;
    }
    Sorter byRank = new Sorter(job.scratch);
    byHandle.drain(
        (handle, rank, at, end) ->
            write(
                handle, (bytes, from, to) -> byRank.add(Bytes.getLong(rank, at), bytes, from, to)));
    byRank.drain((unused, bytes, from, to) -> job.out.write(bytes, from, to));
  }

  private void write(long handle, Sink out) throws IOException {
    if (job.rest != null) {
      job.choose(store.position(handle));
    }
    store.write(handle, out);
  }
}

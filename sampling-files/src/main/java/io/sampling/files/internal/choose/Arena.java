package io.sampling.files.internal.choose;

import io.sampling.files.internal.Sink;
import io.sampling.files.internal.scan.Block;
import io.sampling.files.internal.spill.Scratch;
import io.sampling.files.internal.spill.Spool;
import java.io.IOException;
import java.io.Reader;

/**
 * The records that a job has kept, end to end, each behind its position and length. Those that
 * leave the sample again stay here: a reservoir keeps only about k (1 + ln(n/k)) in all.
 */
final class Arena implements Store {
  private final Spool spool;
  private final Spool.Reader reader;

  Arena(Scratch scratch) {
    spool = new Spool(scratch);
    reader = spool.new Reader(4 << 10);
  }

  /** Copies a record, and returns its handle. */
  long keep(Block block, int record) throws IOException {
    return keep(block.first + record, block.data.array, block.starts[record], block.ends[record]);
  }

  long keep(long position, byte[] bytes, int from, int to) throws IOException {
    return spool.addEntry(position, bytes, from, to);
  }

  @Override
  public long write(long handle, Sink out) throws IOException {
    reader.read(handle);
    out.write(reader.bytes, reader.from, reader.to);
    return reader.key;
  }

  @Override
  public int touch(long handle) {
    return spool.touch(handle);
  }

  @Override
  public boolean isOnDisk() {
    return spool.isOnDisk();
  }
}

package io.sampling.files.internal.choose;

import io.sampling.files.internal.Bytes;
import io.sampling.files.internal.Sink;
import io.sampling.files.internal.scan.Block;
import io.sampling.files.internal.spill.Scratch;
import io.sampling.files.internal.spill.Spool;
import java.io.IOException;

/**
 * The records that a job has kept, end to end, each behind its position and length. Those that
 * leave the sample again stay here: a reservoir keeps only about k (1 + ln(n/k)) in all.
 */
final class Arena implements Store {
  private static final int HEADER = Long.BYTES + Integer.BYTES;

  private final Spool spool;
  private final Spool.Window window;
  private final byte[] header = new byte[HEADER];

  Arena(Scratch scratch) {
    spool = new Spool(scratch);
    window = spool.new Window(4 << 10);
  }

  /** Copies a record, and returns its handle. */
  long keep(Block block, int record) throws IOException {
    return keep(block.first + record, block.data.array, block.starts[record], block.ends[record]);
  }

  long keep(long position, byte[] bytes, int from, int to) throws IOException {
    long handle = spool.size();
    Bytes.putLong(header, 0, position);
    Bytes.putInt(header, Long.BYTES, to - from);
    spool.add(header, 0, HEADER);
    spool.add(bytes, from, to);
    return handle;
  }

  @Override
  public void write(long handle, Sink out) throws IOException {
    int at = window.show(handle, HEADER);
    int length = Bytes.getInt(window.bytes, at + Long.BYTES);
    at = window.show(handle, HEADER + length) + HEADER;
    out.write(window.bytes, at, at + length);
  }

  @Override
  public long position(long handle) throws IOException {
    int at = window.show(handle, HEADER);
    return Bytes.getLong(window.bytes, at);
  }

  @Override
  public boolean isOnDisk() {
    return spool.isOnDisk();
  }
}

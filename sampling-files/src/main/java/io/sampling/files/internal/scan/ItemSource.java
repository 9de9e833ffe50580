package io.sampling.files.internal.scan;

import io.sampling.files.FileFormat;
import io.sampling.files.internal.Bytes;
import io.sampling.files.internal.Settings;
import io.sampling.files.internal.Sink;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Items as records: one by one at any position, or in blocks for jobs that read them all. */
public final class ItemSource implements Source {
  private static final int RECORDS_IN_A_BLOCK = 1024;

  private final Items items;
  private final Block block;
  private final Bytes one = new Bytes(32);
  private long position;

  public ItemSource(Items items, Settings settings) {
    this.items = items;
    String end = settings.format == FileFormat.ZERO_TERMINATED ? "\0" : "\n";
    this.block = new Block(256, new Dialect(FileFormat.LINES, end));
  }

  public long size() {
    return items.size();
  }

  public void write(long position, Sink out) throws IOException {
    one.size = 0;
    append(position, one);
    out.write(one.array, 0, one.size);
  }

  private void append(long position, Bytes into) {
    items.append(position, into);
    into.add(block.dialect.terminator());
  }

  @Override
  public @Nullable Block next() {
    block.clear(0);
    block.reserve(RECORDS_IN_A_BLOCK);
    block.data.size = 0;
    block.first = position;
    for (; block.count < RECORDS_IN_A_BLOCK && position < size(); block.count++) {
      block.starts[block.count] = block.data.size;
      append(position++, block.data);
      block.ends[block.count] = block.data.size;
    }
    return block.count == 0 ? null : block;
  }

  @Override
  public void rewind() {
    position = 0;
  }

  @Override
  public void close() {}
}

package io.sampling.files.internal.scan;

import io.sampling.files.internal.Bytes;
import org.jspecify.annotations.Nullable;

/** What {@link Columns} read from the records of one block. */
public final class Values {
  /** NaN where the weight needs a closer look. */
  double[] weights = {};

  /** The group of record i is the bytes from {@code keyStarts[i]} to {@code keyStarts[i + 1]}. */
  final Bytes keys = new Bytes(64);

  int[] keyStarts = {0};
  long[] hashes = {};

  /** The splitter that goes with this block, and what it was made for. */
  @Nullable Cells cells;

  @Nullable Columns reader;
  @Nullable Dialect dialect;

  Values() {}

  void reserve(int records) {
    keys.size = 0;
    if (weights.length < records) {
      weights = new double[records + records / 4];
      hashes = new long[weights.length];
      keyStarts = new int[weights.length + 1];
    }
  }
}

package io.sampling.files.internal.scan;

import io.sampling.files.internal.Bytes;
import io.sampling.files.internal.spill.Longs;
import io.sampling.files.internal.spill.Scratch;
import java.io.IOException;

/** Numbers the groups in order of first appearance, looking each up by its bytes. */
public final class Groups {
  private static final int ENTRY_BITS = 40;
  private static final long ENTRY_MASK = (1L << ENTRY_BITS) - 1;

  private final Scratch scratch;

  /** For each group, from index 1: its hash, its number and length, and the words of its key. */
  private final Longs entries;

  /** Open addressing. A cell has the low bits of a hash above the index of an entry, or is 0. */
  private Longs cells;

  private int bits = 4;
  private int count;
  private int[] ofRecords = {};

  public Groups(Scratch scratch) throws IOException {
    this.scratch = scratch;
    entries = new Longs(scratch);
    entries.extend(1);
    cells = new Longs(scratch);
    cells.extend(1L << bits);
  }

  public int count() {
    return count;
  }

  /** Returns the group of each record, in an array that is valid until the next call. */
  public int[] of(Block block) throws IOException {
    ofRecords = ofRecords.length < block.count ? new int[block.starts.length] : ofRecords;
    Values values = block.values;
    for (int i = 0; i < block.count; i++) {
      ofRecords[i] =
          find(values.hashes[i], values.keys.array, values.keyStarts[i], values.keyStarts[i + 1]);
    }
    return ofRecords;
  }

  private int find(long hash, byte[] keys, int from, int to) throws IOException {
    for (long index = hash >>> -bits; ; index = (index + 1) & ((1L << bits) - 1)) {
      long cell = cells.get(index);
      if (cell == 0) {
        return add(index, hash, keys, from, to);
      }
      long entry = cell & ENTRY_MASK;
      if (cell - entry == hash << ENTRY_BITS && matches(entry, keys, from, to)) {
        return (int) (entries.get(entry + 1) >>> 32);
      }
    }
  }

  private boolean matches(long entry, byte[] keys, int from, int to) {
    boolean matches = (int) entries.get(entry + 1) == to - from;
    for (int i = from; matches && i < to; i += Long.BYTES) {
      matches = entries.get(entry + 2 + (i - from) / Long.BYTES) == Bytes.getLong(keys, i);
    }
    return matches;
  }

  private int add(long index, long hash, byte[] keys, int from, int to) throws IOException {
    if (count == Integer.MAX_VALUE) {
      throw new IOException("there are more than " + count + " groups; sample by key instead");
    }
    cells.set(index, hash << ENTRY_BITS | entries.size());
    entries.add(hash);
    entries.add((long) count << 32 | (to - from));
    for (int i = from; i < to; i += Long.BYTES) {
      entries.add(Bytes.getLong(keys, i));
    }
    if (++count > 1L << (bits - 1)) {
      grow();
    }
    return count - 1;
  }

  private void grow() throws IOException {
    cells.discard();
    cells = new Longs(scratch);
    cells.extend(1L << ++bits);
    for (long entry = 1;
        entry < entries.size();
        entry += 2 + (int) entries.get(entry + 1) / Long.BYTES) {
      long hash = entries.get(entry);
      long index = hash >>> -bits;
      while (cells.get(index) != 0) {
        index = (index + 1) & ((1L << bits) - 1);
      }
      cells.set(index, hash << ENTRY_BITS | entry);
    }
  }
}

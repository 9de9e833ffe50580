package io.sampling.files.internal.spill;

import io.sampling.files.internal.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Puts any number of records in the order of their keys, by an external merge sort. It is stable,
 * so the result cannot depend on the memory that it had. All runs share one scratch file.
 */
public final class Sorter {
  private static final int LARGEST_BATCH = 16 << 20;
  private static final int READ_AHEAD = 32 << 10;
  private static final int HEADER = Long.BYTES + Integer.BYTES;

  /** Takes keyed records. The bytes are valid only during the call. */
  public interface Visitor {
    void visit(long key, byte[] bytes, int from, int to) throws IOException;
  }

  private final Scratch scratch;
  private final long batchSize;
  private Batch batch = new Batch();
  private Runs runs;

  public Sorter(Scratch scratch) {
    this.scratch = scratch;
    this.batchSize = Math.min(scratch.allowance() / 8, LARGEST_BATCH);
    this.runs = new Runs(scratch);
  }

  public void add(long key, byte[] bytes, int from, int to) throws IOException {
    batch.add(key, bytes, from, to);
    if (batch.size() >= batchSize) {
      batch.drain(runs);
      runs.endRun();
    }
  }

  /** Visits all records. Call it once. */
  public void drain(Visitor visitor) throws IOException {
    if (runs.count() == 0) {
      batch.drain(visitor);
      return;
    }
    batch.drain(runs);
    runs.endRun();
    batch = new Batch();
    int fanIn = (int) Math.max(2, scratch.allowance() / 4 / READ_AHEAD);
    while (runs.count() > fanIn) {
      Runs longer = new Runs(scratch);
      for (int first = 0; first < runs.count(); first += fanIn) {
        runs.merge(first, Math.min(first + fanIn, runs.count()), longer);
        longer.endRun();
      }
      runs.spool.discard();
      runs = longer;
    }
    runs.merge(0, runs.count(), visitor);
    runs.spool.discard();
  }

  /** Sorted runs, end to end. A record is its key, its length and its bytes. */
  private static final class Runs implements Visitor {
    private final Spool spool;
    private final List<Long> bounds = new ArrayList<>(List.of(0L));
    private final byte[] header = new byte[HEADER];

    Runs(Scratch scratch) {
      spool = new Spool(scratch);
    }

    int count() {
      return bounds.size() - 1;
    }

    @Override
    public void visit(long key, byte[] bytes, int from, int to) throws IOException {
      Bytes.putLong(header, 0, key);
      Bytes.putInt(header, Long.BYTES, to - from);
      spool.add(header, 0, HEADER);
      spool.add(bytes, from, to);
    }

    void endRun() {
      if (spool.size() > bounds.get(count())) {
        bounds.add(spool.size());
      }
    }

    void merge(int first, int last, Visitor visitor) throws IOException {
      Cursor[] cursors = new Cursor[last - first];
      long[] keys = new long[cursors.length];
      for (int run = 0; run < cursors.length; run++) {
        cursors[run] =
            new Cursor(
                spool.new Window(READ_AHEAD), bounds.get(first + run), bounds.get(first + run + 1));
        keys[run] = cursors[run].readHeader();
      }
      Tournament tournament = new Tournament(keys);
      for (int open = cursors.length; open > 0; ) {
        Cursor cursor = cursors[tournament.winner()];
        cursor.pass(visitor);
        if (cursor.position < cursor.end) {
          tournament.replaceWinner(cursor.readHeader());
        } else {
          tournament.retireWinner();
          open--;
        }
      }
    }
  }

  private static final class Cursor {
    private final Spool.Window window;
    private final long end;
    private long position;
    private long key;
    private int length;

    Cursor(Spool.Window window, long start, long end) {
      this.window = window;
      this.position = start;
      this.end = end;
    }

    long readHeader() throws IOException {
      int at = window.show(position, HEADER);
      key = Bytes.getLong(window.bytes, at);
      length = Bytes.getInt(window.bytes, at + Long.BYTES);
      return key;
    }

    void pass(Visitor visitor) throws IOException {
      int at = window.show(position, HEADER + length) + HEADER;
      visitor.visit(key, window.bytes, at, at + length);
      position += HEADER + length;
    }
  }
}

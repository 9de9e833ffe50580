package io.sampling.files.internal.scan;

import io.sampling.files.internal.Bytes;
import io.sampling.files.internal.Sink;
import io.sampling.files.internal.Text;
import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A stretch of the input, the offsets of the whole records in it, and their columns' values. */
public final class Block {
  public final Bytes data;

  /** Record i is the bytes from {@code starts[i]} to {@code ends[i]}, with its line end. */
  public int[] starts = {};

  public int[] ends = {};
  public int count;

  /** The position of the first record among all records of the job. */
  public long first;

  /** What a job's {@link Columns} read from each record. */
  public final Values values = new Values();

  /** Where scanning began, and where the last whole record or ignored row ended. */
  int from;

  int consumed;

  /** The line breaks between those two. */
  int lines;

  /** What is wrong after the last record, if anything, and at which index. */
  @Nullable String fault;

  int faultIndex;

  /** The index at which each doubt first arose. */
  final Map<Doubt, Integer> doubts = new EnumMap<>(Doubt.class);

  final Marks marks = new Marks();
  Dialect dialect;
  String name = "";
  long firstLine;

  Block(int capacity, Dialect dialect) {
    this.data = new Bytes(capacity);
    this.dialect = dialect;
  }

  /** Returns the "file:line" of a record. */
  public String place(int record) {
    return placeOfByte(starts[record]);
  }

  String placeOfByte(int index) {
    long line = firstLine;
    for (int i = from; i < index; i++) {
      line += dialect.endsLine(data, i) ? 1 : 0;
    }
    return Text.place(name, line);
  }

  public void write(int record, Sink out) throws IOException {
    out.write(data.array, starts[record], ends[record]);
  }

  void clear(int from) {
    this.from = from;
    consumed = from;
    count = 0;
    lines = 0;
    fault = null;
    doubts.clear();
  }

  void add(int start, int end) {
    starts[count] = start;
    ends[count++] = end;
  }

  void reserve(int records) {
    if (starts.length < records) {
      starts = new int[records + records / 4];
      ends = new int[starts.length];
    }
  }

  /** Drops the records from this one on, and reports a problem in their place. */
  void failAt(int record, String problem) {
    count = record;
    fail(starts[record], problem);
  }

  void fail(int index, String problem) {
    faultIndex = index;
    fault = problem;
  }
}

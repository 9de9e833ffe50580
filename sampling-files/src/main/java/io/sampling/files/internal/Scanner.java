package io.sampling.files.internal;

import java.io.IOException;

/** Finds where records end, without decoding or copying them. */
abstract class Scanner {
  static final long EACH_BYTE = 0x0101010101010101L;
  static final long HIGH_BITS = EACH_BYTE << 7;

  /** How far to look for a first line end. */
  private static final int LOOK_AHEAD = 64 << 10;

  final Window window;

  /** What the input's lines end in, which a last record without a line end is given. */
  final String lineEnd;

  Scanner(Window window, String lineEnd) {
    this.window = window;
    this.lineEnd = lineEnd;
  }

  /** Moves to the next record, and returns whether there is one. */
  abstract boolean hasNext() throws IOException;

  /** Returns the record that {@link #hasNext} found, with a line end. */
  abstract byte[] next() throws IOException;

  /** Passes over up to {@code count} records, and returns how many. */
  abstract long skip(long count) throws IOException;

  /** A CR alone counts only if no LF is in sight, since logs use it to redraw a line. */
  static String detectLineEnd(Window window) throws IOException {
    String head = window.peekThrough('\n', LOOK_AHEAD);
    if (head.endsWith("\n")) {
      return head.endsWith("\r\n") ? "\r\n" : "\n";
    }
    int carriageReturn = head.indexOf('\r');
    return carriageReturn >= 0 && carriageReturn < LOOK_AHEAD - 1 ? "\r" : "\n";
  }

  /** Copies the current record, which ends at this index, and moves past it. */
  final byte[] take(int end, boolean hasLineEnd) {
    int length = end - window.start;
    byte[] record = new byte[hasLineEnd ? length : length + lineEnd.length()];
    window.bytes.get(window.start, record, 0, length);
    for (int i = length; i < record.length; i++) {
      record[i] = (byte) lineEnd.charAt(i - length);
    }
    window.start = end;
    return record;
  }
}

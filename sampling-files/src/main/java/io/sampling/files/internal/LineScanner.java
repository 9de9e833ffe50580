package io.sampling.files.internal;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Records that end in one byte, counted a word at a time. */
final class LineScanner extends Scanner {
  private static final long LOW_BITS = ~HIGH_BITS;
  private static final int BLOCK = 1024;

  /** A skip of fewer lines than this would probably end inside the first block. */
  private static final int MANY = 16;

  final byte terminator;
  private final long pattern;

  LineScanner(Window window, String lineEnd) {
    super(window, lineEnd);
    this.terminator = (byte) lineEnd.charAt(lineEnd.length() - 1);
    this.pattern = terminator * EACH_BYTE;
  }

  @Override
  boolean hasNext() throws IOException {
    return window.hasBytes();
  }

  @Override
  byte[] next() throws IOException {
    int end = afterTerminators(1);
    while (end < 0 && window.extend()) {
      end = afterTerminators(1);
    }
    window.line += window.line > 0 ? 1 : 0;
    return take(end < 0 ? window.end : end, end >= 0);
  }

  @Override
  long skip(long count) throws IOException {
    long first = window.line;
    for (long left = count; left > 0; left = count - (window.line - first)) {
      int end = afterTerminators(left);
      if (end >= 0) {
        window.start = end;
        window.line += left;
      } else if (~end > 0) {
        window.start = afterLastTerminator();
        window.line += ~end;
      } else if (!window.extend()) {
        window.line += window.start < window.end ? 1 : 0; // a last line without a line end
        window.start = window.end;
        break;
      }
    }
    return window.line - first;
  }

  /** Returns the index after this many terminators, or else the complement of the number found. */
  private int afterTerminators(long wanted) {
    ByteBuffer bytes = window.bytes;
    int reach = window.reach();
    int index = window.start;
    int found = 0;
    for (; wanted - found > MANY && reach - index >= BLOCK; index += BLOCK) {
      int inBlock = countBlock(bytes, index);
      if (found + inBlock >= wanted) {
        break;
      }
      found += inBlock;
    }
    for (; index < reach; index += Long.BYTES) {
      long marks = marks(bytes.getLong(index));
      if (reach - index < Long.BYTES) {
        marks &= (1L << (8 * (reach - index))) - 1;
      }
      if (found + Long.bitCount(marks) >= wanted) {
        for (; found + 1 < wanted; found++) {
          marks &= marks - 1;
        }
        return index + Long.numberOfTrailingZeros(marks) / 8 + 1;
      }
      found += Long.bitCount(marks);
    }
    return ~found;
  }

  private int countBlock(ByteBuffer bytes, int from) {
    int count = 0;
    for (int i = 0; i < BLOCK; i += Long.BYTES) {
      count += Long.bitCount(marks(bytes.getLong(from + i)));
    }
    return count;
  }

  /** Returns the word with the high bit set in each byte that is the terminator, and no other. */
  private long marks(long word) {
    long differences = word ^ pattern;
    return ~(((differences & LOW_BITS) + LOW_BITS) | differences | LOW_BITS);
  }

  private int afterLastTerminator() {
    int index = window.reach();
    while (window.bytes.get(index - 1) != terminator) {
      index--;
    }
    return index;
  }
}

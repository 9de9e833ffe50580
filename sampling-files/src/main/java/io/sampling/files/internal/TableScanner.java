package io.sampling.files.internal;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The rows of a table. A quote opens a quoted field only at the start of a field, and a row ends at
 * an LF, CRLF or CR outside one. Empty rows are not records.
 */
final class TableScanner extends Scanner {
  private static final int NOT_FOUND = -1;

  private final byte delimiter;

  /** Where the current row ends, once that has been found. */
  private int rowEnd = NOT_FOUND;

  /** The line breaks inside the current row's quotes. */
  private int innerLines;

  TableScanner(Window window, String lineEnd, byte delimiter) {
    super(window, lineEnd);
    this.delimiter = delimiter;
  }

  @Override
  boolean hasNext() throws IOException {
    while (hasRow()) {
      if (!isEmptyRow()) {
        return true;
      }
      pass();
    }
    return false;
  }

  /** Finds the next row, empty or not, and returns whether there is one. */
  boolean hasRow() throws IOException {
    if (rowEnd == NOT_FOUND && window.hasBytes()) {
      for (rowEnd = findRowEnd(); rowEnd == NOT_FOUND; rowEnd = findRowEnd()) {
        window.extend();
      }
    }
    return rowEnd != NOT_FOUND;
  }

  @Override
  byte[] next() {
    byte last = window.bytes.get(rowEnd - 1);
    byte[] row = take(rowEnd, last == '\n' || last == '\r');
    pass();
    return row;
  }

  @Override
  long skip(long count) throws IOException {
    long skipped = 0;
    for (; skipped < count && hasNext(); skipped++) {
      pass();
    }
    return skipped;
  }

  private void pass() {
    window.start = rowEnd;
    window.line += innerLines + 1;
    rowEnd = NOT_FOUND;
  }

  private int findRowEnd() throws IOException {
    ByteBuffer bytes = window.bytes;
    int reach = window.reach();
    innerLines = 0;
    for (int i = nextSpecial(window.start, reach); i < reach; i = nextSpecial(i + 1, reach)) {
      byte special = bytes.get(i);
      if (special == '\n') {
        return i + 1;
      } else if (special == '"' && (i == window.start || bytes.get(i - 1) == delimiter)) {
        i = closingQuote(i, reach);
        if (i == NOT_FOUND) {
          return NOT_FOUND;
        }
      } else if (special == '\r' && i + 1 < window.end && bytes.get(i + 1) != '\n') {
        return i + 1;
      }
    }
    return window.endsAt(reach) ? reach : NOT_FOUND;
  }

  private int closingQuote(int opening, int reach) throws IOException {
    ByteBuffer bytes = window.bytes;
    int linesBefore = innerLines;
    for (int i = nextSpecial(opening + 1, reach); i < reach; i = nextSpecial(i + 1, reach)) {
      byte special = bytes.get(i);
      byte following = i + 1 < window.end ? bytes.get(i + 1) : delimiter;
      if (special != '"') {
        innerLines += special == '\n' || (special == '\r' && following != '\n') ? 1 : 0;
      } else if (following == '"') {
        i++;
      } else if (innerLines == linesBefore || endsField(following)) {
        return i;
      } else {
        // Most likely two stray quotes, which would quietly make one record of many.
        throw badQuote(linesBefore, "is closed in mid-field on line " + (window.line + innerLines));
      }
    }
    if (window.endsAt(reach)) {
      throw badQuote(linesBefore, "is never closed");
    }
    return NOT_FOUND;
  }

  private boolean endsField(byte following) {
    return following == delimiter || following == '\n' || following == '\r';
  }

  private IOException badQuote(int linesIntoRow, String problem) {
    window.line += linesIntoRow;
    return window.fault(
        "a quote " + problem + "; mend the file, or read it as plain lines (--lines --header)");
  }

  /** Returns the index of the next quote or byte from LF to SI, or at least {@code reach}. */
  private int nextSpecial(int from, int reach) {
    ByteBuffer bytes = window.bytes;
    for (int i = from; i < reach; i += Long.BYTES) {
      long word = bytes.getLong(i);
      long quotes = word ^ '"' * EACH_BYTE; // zero for a quote
      long breaks = word ^ 0x0e * EACH_BYTE; // 4 for LF and 3 for CR, but 7 for a tab
      long marks = ((quotes - EACH_BYTE) | (breaks - 5 * EACH_BYTE)) & ~word & HIGH_BITS;
      if (marks != 0) {
        return i + (Long.numberOfTrailingZeros(marks) >>> 3);
      }
    }
    return reach;
  }

  /**
   * A row of delimiters, blanks and empty quotes; but "" alone is how one empty value is written.
   */
  boolean isEmptyRow() {
    ByteBuffer bytes = window.bytes;
    boolean hasQuotes = false;
    boolean hasDelimiter = false;
    for (int i = window.start; i < rowEnd; i++) {
      byte b = bytes.get(i);
      if (b == delimiter) {
        hasDelimiter = true;
      } else if (b == '"'
          && (i == window.start || bytes.get(i - 1) == delimiter)
          && isEmptyQuotes(i)) {
        hasQuotes = true;
        i++;
      } else if (b != ' ' && b != '\t' && b != '\r' && b != '\n') {
        return false;
      }
    }
    return hasDelimiter || !hasQuotes;
  }

  private boolean isEmptyQuotes(int index) {
    return index + 1 < rowEnd && window.bytes.get(index + 1) == '"';
  }
}

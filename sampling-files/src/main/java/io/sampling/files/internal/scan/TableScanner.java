package io.sampling.files.internal.scan;

import io.sampling.files.FileFormat;
import io.sampling.files.Setting;
import io.sampling.files.internal.Settings;

/**
 * The rows of a table. A quote opens a quoted field only at the start of a field, and a row ends at
 * an LF, CRLF or CR outside one. Empty rows are not records.
 */
final class TableScanner extends Scanner {
  private final byte delimiter;

  /** The first bytes after which a row may turn out to be no record. */
  private final boolean[] isSuspect = new boolean[256];

  TableScanner(Dialect dialect, Settings settings, boolean keepsAll) {
    super(dialect, settings);
    this.delimiter = (byte) dialect.delimiter();
    for (char first : (dialect.delimiter() + " \t\r\n\"").toCharArray()) {
      isSuspect[first] = !keepsAll;
    }
  }

  @Override
  void findRecords(Block block, boolean atEnd) {
    byte[] bytes = block.data.array;
    int size = block.data.size;
    Marks marks = block.marks;
    marks.find(bytes, block.from, size, '\n', '\r', '"');
    block.reserve(marks.count);
    int[] positions = marks.positions;
    int row = block.from;
    int innerLines = 0;
    for (int mark = 0; mark < marks.count; mark++) {
      int i = positions[mark];
      byte b = bytes[i];
      if (b == '"') {
        if (i == row || bytes[i - 1] == delimiter) {
          int opening = mark;
          mark = closingQuote(block, mark, atEnd);
          innerLines += mark > opening + 1 ? lineBreaks(block, opening, mark) : 0;
        }
      } else if (b == '\n' || (i + 1 == size ? atEnd : bytes[i + 1] != '\n')) {
        if (!isSuspect[bytes[row] & 0xff] || isRecord(bytes, row, i + 1)) {
          block.starts[block.count] = row;
          block.ends[block.count++] = i + 1;
        }
        block.lines += innerLines + 1;
        innerLines = 0;
        row = i + 1;
      }
    }
    block.consumed = row;
  }

  /** Returns the mark of the quote that closes a field, or the number of marks if none does. */
  private int closingQuote(Block block, int opening, boolean atEnd) {
    byte[] bytes = block.data.array;
    Marks marks = block.marks;
    boolean spansLines = false;
    for (int mark = opening + 1; mark < marks.count; mark++) {
      int i = marks.positions[mark];
      byte next = i + 1 < block.data.size ? bytes[i + 1] : delimiter;
      if (bytes[i] != '"') {
        spansLines = true;
      } else if (next == '"') {
        mark++;
      } else if (!spansLines || next == delimiter || next == '\n' || next == '\r') {
        return mark;
      } else {
        // Most likely two stray quotes, which would quietly make one record of many.
        return badQuote(
            block,
            opening,
            "is closed in mid-field " + lineBreaks(block, opening, mark) + " lines further down");
      }
    }
    return atEnd ? badQuote(block, opening, "is never closed") : marks.count;
  }

  private int lineBreaks(Block block, int firstMark, int lastMark) {
    int lines = 0;
    for (int mark = firstMark; mark < lastMark; mark++) {
      lines += dialect.endsLine(block.data, block.marks.positions[mark]) ? 1 : 0;
    }
    return lines;
  }

  private int badQuote(Block block, int opening, String problem) {
    block.fail(
        block.marks.positions[opening],
        "a quote "
            + problem
            + "; mend the file, or read it as plain lines with "
            + settings.name(Setting.FORMAT, FileFormat.LINES));
    return block.marks.count;
  }

  /**
   * Delimiters, blanks and empty quotes are nothing; but "" alone is how one empty value is
   * written.
   */
  private boolean isRecord(byte[] bytes, int from, int to) {
    boolean hasQuotes = false;
    boolean hasDelimiter = false;
    for (int i = from; i < to; i++) {
      byte b = bytes[i];
      if (b == delimiter) {
        hasDelimiter = true;
      } else if (b == '"' && (i == from || bytes[i - 1] == delimiter) && bytes[i + 1] == '"') {
        hasQuotes = true;
        i++;
      } else if (b != ' ' && b != '\t' && b != '\r' && b != '\n') {
        return true;
      }
    }
    return hasQuotes && !hasDelimiter;
  }
}

package io.sampling.files.internal.scan;

import io.sampling.files.FileFormat;
import io.sampling.files.internal.Bytes;

/**
 * How one input is written.
 *
 * @param lineEnd what its lines end in, which a last record without a line end is given
 */
public record Dialect(FileFormat format, String lineEnd, char delimiter) {
  public boolean isTable() {
    return format == FileFormat.CSV || format == FileFormat.TSV;
  }

  public byte terminator() {
    return (byte) lineEnd.charAt(lineEnd.length() - 1);
  }

  /** In a table, each of LF, CRLF and CR ends a line. */
  boolean endsLine(Bytes data, int index) {
    byte b = data.array[index];
    if (!isTable()) {
      return b == terminator();
    }
    return b == '\n' || (b == '\r' && (index + 1 == data.size || data.array[index + 1] != '\n'));
  }
}

package io.sampling.files.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** A line or row, byte for byte and with a line end, and where it came from. */
public final class FileRecord {
  private final byte[] bytes;
  private final String file;
  private final long line;
  private final long position;

  /**
   * @param line counted from 1, or 0 if it is not known
   * @param position a number that grows through the whole population
   */
  public FileRecord(byte[] bytes, String file, long line, long position) {
    this.bytes = bytes;
    this.file = file;
    this.line = line;
    this.position = position;
  }

  /** Returns the record's own array. */
  public byte[] bytes() {
    return bytes;
  }

  public long position() {
    return position;
  }

  /** Returns "file:line", for messages. */
  public String place() {
    return place(file, line);
  }

  static String place(String file, long line) {
    return line > 0 ? file + ":" + line : file;
  }

  /** Returns the record without its line end, one character for each byte. */
  public String rawText() {
    int end = bytes.length - 1;
    boolean crlf = end > 0 && bytes[end] == '\n' && bytes[end - 1] == '\r';
    return new String(bytes, 0, crlf ? end - 1 : end, ISO_8859_1);
  }
}

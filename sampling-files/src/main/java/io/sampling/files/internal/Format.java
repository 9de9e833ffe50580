package io.sampling.files.internal;

/**
 * How to cut input into records.
 *
 * @param delimiter a table's delimiter, or {@link #DETECT}
 * @param titleRows the number of lines above a table's header, or {@link #DETECT}
 * @param longestRecord in bytes, with the line end
 */
public record Format(
    Kind kind, boolean hasHeader, int delimiter, int titleRows, int longestRecord) {
  public static final int DETECT = -1;
  public static final int DEFAULT_LONGEST_RECORD = 64 << 20;

  public enum Kind {
    LINES,
    ZERO_TERMINATED,
    TABLE
  }

  public static Format lines() {
    return new Format(Kind.LINES, false, DETECT, DETECT, DEFAULT_LONGEST_RECORD);
  }

  public static Format table() {
    return new Format(Kind.TABLE, true, DETECT, DETECT, DEFAULT_LONGEST_RECORD);
  }
}

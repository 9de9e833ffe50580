package io.sampling.cli;

import io.sampling.files.internal.FileRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads weights, with a decimal point or a decimal comma.
 *
 * <p>A value such as 1,234 could also hold a thousands separator. It is read as a decimal if its
 * mark is the usual one for the delimiter (a comma between semicolons, otherwise a point), or if
 * another value in the column shows that mark to be decimal.
 */
final class Weights implements ToDoubleFunction<FileRecord> {
  private static final Pattern NUMBER =
      Pattern.compile("\\+?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][-+]?\\d+)?");
  private static final Pattern MAYBE_GROUPED = Pattern.compile("\\+?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final char UNKNOWN = 0;

  private final Function<FileRecord, String> column;
  private char mark = UNKNOWN;
  private final char usualMark;
  private boolean isSettled;
  private @Nullable String doubt;

  Weights(Function<FileRecord, String> column, char delimiter, Options options) {
    this.column = column;
    this.usualMark = delimiter == ';' ? ',' : '.';
    if (options.has("--decimal")) {
      mark =
          switch (options.text("--decimal")) {
            case "point", "." -> '.';
            case "comma", "," -> ',';
            default -> throw options.bad("--decimal", "point or comma");
          };
      isSettled = true;
    }
  }

  @Override
  public double applyAsDouble(FileRecord row) {
    String text = column.apply(row);
    if (!NUMBER.matcher(text).matches()) {
      throw fault(
          row, text, "is not a plain number of zero or more; mend it, with 0 to leave the row out");
    }
    char found = text.indexOf(',') >= 0 ? ',' : text.indexOf('.') >= 0 ? '.' : UNKNOWN;
    if (found != UNKNOWN) {
      note(found, row, text);
    }
    double weight = Double.parseDouble(text.replace(',', '.'));
    if (Double.isInfinite(weight) || (weight == 0 && !text.matches("[+0.,]*([eE].*)?"))) {
      throw fault(row, text, "is beyond the range of a double; scale the weights");
    }
    return weight;
  }

  private void note(char found, FileRecord row, String text) {
    if (mark != UNKNOWN && found != mark) {
      throw fault(
          row,
          text,
          "has '"
              + found
              + "' but the decimal mark is '"
              + mark
              + "'; remove thousands separators");
    }
    mark = found;
    isSettled = isSettled || found == usualMark || !MAYBE_GROUPED.matcher(text).matches();
    if (!isSettled && doubt == null) {
      doubt =
          row.place()
              + ": the weight \""
              + text
              + "\" may hold a thousands separator; remove it, or give --decimal "
              + (found == ',' ? "comma" : "point");
    }
  }

  /** Call this after the last row, before anything is written. */
  void checkUnambiguous() throws IOException {
    if (!isSettled && doubt != null) {
      throw new IOException(doubt);
    }
  }

  private static UncheckedIOException fault(FileRecord row, String text, String problem) {
    String shown = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return new UncheckedIOException(
        new IOException(row.place() + ": the weight \"" + shown + "\" " + problem));
  }
}

package io.sampling.files.internal.scan;

import io.sampling.files.Setting;
import io.sampling.files.internal.Settings;
import io.sampling.files.internal.Text;
import java.io.IOException;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads weights, with a decimal point or a decimal comma.
 *
 * <p>A value such as 1,234 could also hold a thousands separator. It is read as a decimal if its
 * mark is the usual one for the delimiter (a comma between semicolons, otherwise a point), or if
 * another value in the column shows that mark to be decimal.
 */
final class Weights {
  private static final Pattern NUMBER =
      Pattern.compile("\\+?(?:\\d+[.,]?\\d*|[.,]\\d+)(?:[eE][-+]?\\d+)?");
  private static final Pattern MAYBE_GROUPED = Pattern.compile("\\+?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final char UNKNOWN = 0;

  private final Settings settings;
  private char mark = UNKNOWN;
  private final char usualMark;
  private volatile boolean isSettled;
  private @Nullable String doubt;

  Weights(Dialect dialect, Settings settings) {
    this.settings = settings;
    this.usualMark = dialect.delimiter() == ';' ? ',' : '.';
    mark = settings.decimalMark;
    isSettled = mark != UNKNOWN;
  }

  char settledMark() {
    return isSettled ? mark : UNKNOWN;
  }

  double examine(String text, Block block, int record) throws IOException {
    Supplier<String> row = () -> block.place(record);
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

  private void note(char found, Supplier<String> row, String text) throws IOException {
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
          row.get()
              + ": the weight \""
              + text
              + "\" may hold a thousands separator; remove it, or give "
              + settings.name(Setting.DECIMAL_MARK, found);
    }
  }

  /** Call this after the last row, before anything is written. */
  void checkUnambiguous() throws IOException {
    if (!isSettled && doubt != null) {
      throw new IOException(doubt);
    }
  }

  private static IOException fault(Supplier<String> row, String text, String problem) {
    return new IOException(row.get() + ": the weight \"" + Text.shown(text) + "\" " + problem);
  }
}

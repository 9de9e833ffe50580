package io.sampling.files.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Finds a table's columns by name or number, and reads their values. */
public final class Columns {
  private final Records records;
  private final List<String> names;
  private @Nullable FileRecord lastRow;
  private List<String> lastFields = List.of();

  /** Fails if the delimiter is in doubt, which matters only once columns are read. */
  public Columns(Records records) throws IOException {
    Layout layout = requireNonNull(records.first.layout);
    if (layout.rival() != Format.DETECT) {
      throw records.first.scanner.window.fault(
          "the delimiter could be "
              + show(layout.delimiter())
              + " or "
              + show((char) layout.rival())
              + "; give it with --delimiter");
    }
    this.records = records;
    this.names = records.first.names();
  }

  /** Returns what reads a column, given by name in any letter case, or by number from 1. */
  public Function<FileRecord, String> find(String column) throws IOException {
    int index = indexOf(column);
    return row -> value(row, index);
  }

  private int indexOf(String column) throws IOException {
    boolean isExact = names.contains(trim(column));
    List<String> among = isExact ? names : normal(names);
    String wanted = isExact ? trim(column) : normal(column);
    int index = among.indexOf(wanted);
    FileRecord header = records.header();
    String place = header == null ? records.inputs.get(0).name() : header.place();
    if (index >= 0 && index != among.lastIndexOf(wanted)) {
      throw new IOException(
          place
              + ": columns "
              + (index + 1)
              + " and "
              + (among.lastIndexOf(wanted) + 1)
              + " are both named \""
              + column
              + "\"; give the number");
    }
    if (index >= 0) {
      return index;
    }
    int number = wanted.matches("[0-9]{1,9}") ? Integer.parseInt(wanted) : 0;
    if (number > 0 && (header == null || number <= names.size())) {
      return number - 1;
    }
    throw new IOException(
        place
            + ": there is no column \""
            + column
            + "\"; "
            + (header == null
                ? "without a header, give a number from 1"
                : "the columns are " + String.join(", ", names)));
  }

  @SuppressWarnings("ReferenceEquality") // two columns of the very same row share one parse
  private String value(FileRecord row, int index) {
    if (row != lastRow) {
      lastFields = records.fields(row);
      lastRow = row;
    }
    int used = lastFields.size();
    while (used > names.size() && lastFields.get(used - 1).isBlank()) {
      used--;
    }
    if (index >= lastFields.size() || (used > names.size() && !names.isEmpty())) {
      String expected =
          names.isEmpty()
              ? "column " + (index + 1) + " is wanted"
              : "the header has " + names.size();
      throw new UncheckedIOException(
          new IOException(
              row.place()
                  + ": the row has "
                  + lastFields.size()
                  + (lastFields.size() == 1 ? " field but " : " fields but ")
                  + expected
                  + "; mend the row, or check --delimiter"));
    }
    return trim(Fields.readable(lastFields.get(index)));
  }

  /** Strips white space, the no-break space included, and composes accents. */
  static String trim(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00a0', ' ').strip();
  }

  static List<String> normal(List<String> names) {
    return names.stream().map(Columns::normal).toList();
  }

  private static String normal(String name) {
    return trim(name).toLowerCase(Locale.ROOT);
  }

  static String show(char delimiter) {
    return delimiter == '\t' ? "tab" : "'" + delimiter + "'";
  }
}

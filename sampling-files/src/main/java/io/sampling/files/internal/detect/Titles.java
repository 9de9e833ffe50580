package io.sampling.files.internal.detect;

import de.siegmar.fastcsv.reader.CsvRecord;
import io.sampling.files.internal.open.Head;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells the title rows that spreadsheets put above a table from its header. A wrong guess would
 * quietly keep data out of the sample, or put the header into it, so a row is passed over only on
 * evidence, and doubt is an error.
 */
final class Titles {
  private static final int MOST_TITLES = 20;
  private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9][0-9.,:/-]*");

  /** The first rows that are not empty. */
  private final List<CsvRecord> rows;

  /** How many columns a typical row fills. */
  private final int columns;

  private final Head window;

  private Titles(List<CsvRecord> rows, Head window) {
    this.rows = rows;
    this.columns = Layout.commonest(rows, Titles::extent);
    this.window = window;
  }

  static long headerLine(List<CsvRecord> rows, long firstLine, Head window) throws IOException {
    int header = rows.size() < 2 ? 0 : new Titles(rows, window).header();
    return header == 0 ? firstLine : line(rows.get(header));
  }

  private int header() throws IOException {
    int last = Math.min(rows.size() - 1, MOST_TITLES);
    int full = 0;
    while (full <= last && !isFull(full)) {
      full++;
    }
    if (full > last) {
      return 0;
    }
    // Titles as wide as the table show by what follows them.
    for (int row = full + 1; row <= last && (row == full + 1 || !headsNumbers(full)); row++) {
      boolean followsComment = rows.get(row - 1).getField(0).startsWith("#");
      if (isFull(row) && headsNumbers(row) && (followsComment || followsGap(row))) {
        return followsComment || numbers(full) > 0 || columns == 1 ? row : doubt(row);
      }
    }
    if (full == 0) {
      boolean hasLoneGap = rows.size() > 2 && followsGap(1) && !followsGap(2);
      return columns == 1 && hasLoneGap && numbers(1) == 0 ? doubt(1) : 0;
    }
    if (headsNumbers(full) || (followsGap(full) ? isApart(full) : followsCaption(full))) {
      return full;
    }
    int names = filled(rows.get(0));
    boolean namesMostColumns =
        names > 1 && numbers(0) == 0 && (names == columns - 1 || numbers(full) > 0);
    return namesMostColumns && !followsGap(full) ? 0 : doubt(full);
  }

  /** Reaches across the table, and is not a few headings that each span several columns. */
  private boolean isFull(int row) {
    CsvRecord cells = rows.get(row);
    return extent(cells) >= columns
        && (2 * filled(cells) >= columns || cells.getField(0).isBlank());
  }

  /** Has no numbers, above rows that mostly have some. */
  private boolean headsNumbers(int row) {
    int withNumbers = 0;
    for (int below = row + 1; below < rows.size() && numbers(row) == 0; below++) {
      withNumbers += numbers(below) > 0 ? 1 : 0;
    }
    return 2 * withNumbers > rows.size() - row - 1;
  }

  private boolean followsGap(int row) {
    CsvRecord above = rows.get(row - 1);
    return line(rows.get(row))
        > line(above) + (String.join("", above.getFields()) + ".").lines().count();
  }

  /** After a gap: could be names, and the rows above are too narrow to be its header. */
  private boolean isApart(int row) {
    boolean namesSomething = numbers(row) < filled(rows.get(row));
    return namesSomething && (numbers(row) == 0 || filled(rows.get(0)) < Math.max(2, columns - 1));
  }

  /**
   * Starts a regular table, under single cells that read as captions and not as a column's name.
   */
  private boolean followsCaption(int row) {
    CsvRecord names = rows.get(row);
    CsvRecord first = rows.get(0);
    boolean isProse = names.getFields().stream().anyMatch(field -> field.startsWith(" "));
    boolean isUnpaddedOverMany = first.getFieldCount() == 1 && columns > 2;
    return rows.subList(0, row).stream().allMatch(above -> filled(above) == 1)
        && rows.subList(row, rows.size()).stream()
            .allMatch(below -> below.getFieldCount() == names.getFieldCount())
        && !isProse
        && (isUnpaddedOverMany
            ? numbers(row) < filled(names)
            : numbers(row) == 0 && first.getField(0).strip().contains(" "));
  }

  private int doubt(int row) throws IOException {
    window.line = line(rows.get(0));
    long other = line(rows.get(row));
    throw window.fault(
        "cannot tell whether the header is this row or the one on line "
            + other
            + "; give the number of lines above it (--title-rows "
            + (window.line - 1)
            + " or "
            + (other - 1)
            + ")");
  }

  private int numbers(int row) {
    int numbers = 0;
    for (String field : rows.get(row).getFields()) {
      numbers += NUMBER.matcher(field.strip()).matches() ? 1 : 0;
    }
    return numbers;
  }

  static int filled(CsvRecord row) {
    int filled = 0;
    for (String field : row.getFields()) {
      filled += field.isBlank() ? 0 : 1;
    }
    return filled;
  }

  /** The number of fields up to the last one that is filled. */
  private static int extent(CsvRecord row) {
    int extent = row.getFieldCount();
    while (row.getField(extent - 1).isBlank()) {
      extent--;
    }
    return extent;
  }

  private static long line(CsvRecord row) {
    return row.getStartingLineNumber();
  }
}

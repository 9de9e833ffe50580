package io.sampling.files.internal;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the title rows that spreadsheets put above a table from its header. */
final class Titles {
  private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9][0-9.,:/-]*");

  private Titles() {}

  static long headerLine(Layout.Rows table, long firstLine, Window window) throws IOException {
    List<CsvRecord> rows = table.rows();
    int header = 0;
    while (header < rows.size() && isSparse(rows.get(header), table.width())) {
      header++;
    }
    if (header == 0 || header == rows.size()) {
      return firstLine;
    }
    CsvRecord above = rows.get(header - 1);
    CsvRecord full = rows.get(header);
    boolean standsApart = full.getStartingLineNumber() > above.getStartingLineNumber() + 1;
    boolean isCaption = filled(above) == 1;
    int numbers = numbers(full);
    if (numbers == 0 && (standsApart || isCaption || numbersFollow(rows, header))) {
      return full.getStartingLineNumber();
    }
    boolean isFarNarrower = filled(above) < table.width() - 1;
    if (numbers < filled(full)
        && (isCaption ? standsApart || isFarNarrower : standsApart && isFarNarrower)) {
      return full.getStartingLineNumber(); // columns named for years, say
    }
    if (!isCaption && !standsApart && (numbers > 0 || !isFarNarrower)) {
      return above.getStartingLineNumber(); // a header that leaves some columns unnamed
    }
    window.line = above.getStartingLineNumber();
    throw window.fault(
        "cannot tell whether the header is this row or the wider one on line "
            + full.getStartingLineNumber()
            + "; give the number of lines above it (--title-rows "
            + (above.getStartingLineNumber() - 1)
            + " or "
            + (full.getStartingLineNumber() - 1)
            + ")");
  }

  /**
   * A row that stops well short of the width of the table, or has a few headings over many columns.
   */
  private static boolean isSparse(CsvRecord row, int width) {
    int used = row.getFieldCount();
    while (row.getField(used - 1).isBlank()) {
      used--;
    }
    boolean spansColumns = 2 * filled(row) < width && !row.getField(0).isBlank();
    return row.getFieldCount() < width || 2 * used <= width || spansColumns;
  }

  private static boolean numbersFollow(List<CsvRecord> rows, int header) {
    return rows.subList(header + 1, rows.size()).stream().anyMatch(row -> numbers(row) > 0);
  }

  static int filled(CsvRecord row) {
    int filled = 0;
    for (String field : row.getFields()) {
      filled += field.isBlank() ? 0 : 1;
    }
    return filled;
  }

  private static int numbers(CsvRecord row) {
    return (int)
        row.getFields().stream().filter(field -> NUMBER.matcher(field.strip()).matches()).count();
  }
}

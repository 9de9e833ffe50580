package io.sampling.files.internal.detect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.sampling.files.FileFormat;
import io.sampling.files.Setting;
import io.sampling.files.internal.Bytes;
import io.sampling.files.internal.Settings;
import io.sampling.files.internal.Text;
import io.sampling.files.internal.open.Encoding;
import io.sampling.files.internal.open.Head;
import io.sampling.files.internal.open.Origin;
import io.sampling.files.internal.scan.Dialect;
import io.sampling.files.internal.scan.Fields;
import io.sampling.files.internal.scan.Rows;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One input, opened and read up to its first record. */
public final class Part implements Closeable {
  private static final int LOOK_AHEAD = 64 << 10;

  public final Head head;
  public final Dialect dialect;

  /** What comes before the first record, and is kept: a byte-order mark, titles and the header. */
  public final byte[] preamble;

  /** The header, with its line end. */
  public final byte @Nullable [] header;

  private final Settings settings;
  private final @Nullable Layout layout;
  private final String headerPlace;
  private final boolean isEmpty;

  public static Part open(Origin origin, Settings settings, Set<String> warnings)
      throws IOException {
    Head head = origin.open(settings.format == FileFormat.ZERO_TERMINATED);
    try {
      return new Part(head, settings);
    } catch (IOException | RuntimeException e) {
      head.close();
      throw e;
    }
  }

  private Part(Head head, Settings settings) throws IOException {
    this.head = head;
    this.settings = settings;
    FileFormat format = requireNonNull(settings.format);
    boolean isTable = format == FileFormat.CSV || format == FileFormat.TSV;
    boolean hasHeader = settings.has(Setting.HEADER) ? settings.header : isTable;
    String lineEnd = format == FileFormat.ZERO_TERMINATED ? "\0" : lineEnd(head);
    layout =
        isTable
            ? Layout.detect(
                head, settings, format == FileFormat.TSV ? '\t' : settings.delimiter, hasHeader)
            : null;
    dialect = new Dialect(format, lineEnd, layout == null ? ',' : layout.delimiter());
    Bytes kept = new Bytes(256);
    if (hasHeader && head.encoding == Encoding.UTF_8_WITH_MARK) {
      kept.add(Encoding.UTF_8_MARK.getBytes(ISO_8859_1));
    }
    Rows rows = new Rows(head, dialect, settings);
    long headerLine = layout == null ? 1 : layout.headerLine();
    while (head.line < headerLine && head.fill(1) > 0) {
      kept.add(requireNonNull(rows.next()));
    }
    if (settings.titleRows > 0 && head.line > 1 && head.fill(1) == 0) {
      throw head.fault(
          "the table ends within its "
              + settings.titleRows
              + " title rows; lower "
              + settings.name(Setting.TITLE_ROWS));
    }
    byte[] row = null;
    long line = 0;
    while (hasHeader && row == null && head.fill(1) > 0) {
      line = head.line;
      byte[] next = requireNonNull(rows.next());
      row = rows.isRecord(next) ? next : null;
      kept.add(row != null || headerLine > 1 ? next : new byte[0]);
    }
    header = row;
    headerPlace = Text.place(head.name, line);
    preamble = kept.toArray();
    isEmpty = row == null && head.fill(1) == 0;
  }

  /** A CR alone counts only if no LF is in sight, since logs use it to redraw a line. */
  private static String lineEnd(Head head) throws IOException {
    String top = head.peekThrough('\n', LOOK_AHEAD);
    if (top.endsWith("\n")) {
      return top.endsWith("\r\n") ? "\r\n" : "\n";
    }
    int carriageReturn = top.indexOf('\r');
    return carriageReturn >= 0 && carriageReturn < LOOK_AHEAD - 1 ? "\r" : "\n";
  }

  public boolean isEmpty() {
    return isEmpty;
  }

  /** Returns the names of the columns, trimmed; for plain lines, the whole header as one name. */
  private List<String> names() {
    List<String> names = new ArrayList<>();
    if (header != null) {
      for (byte[] name : dialect.isTable() ? new Fields(dialect).of(header) : List.of(header)) {
        names.add(Text.trim(Text.readable(name, 0, name.length)));
      }
    }
    return names;
  }

  /** Returns the number of columns that the header names, or 0 if there is none. */
  public int width() {
    return names().size();
  }

  /** Finds a column by its name in any letter case, or by its number from 1. */
  public int indexOf(String column) throws IOException {
    if (isEmpty()) {
      return 0;
    }
    if (layout != null && layout.rival() != Settings.DETECT) {
      throw head.fault(
          "the delimiter could be "
              + Text.shown(layout.delimiter())
              + " or "
              + Text.shown((char) layout.rival())
              + "; give it with "
              + settings.name(Setting.DELIMITER));
    }
    return new Names(List.of(names()), headerPlace).indexOf(column);
  }

  /** Says how the input is read. */
  public String describe() {
    return (dialect.isTable() ? "rows split at " + Text.shown(dialect.delimiter()) : "lines")
        + (header == null ? ", no header" : ", under the header at " + headerPlace);
  }

  /** Checks that this input's records can stand under the header of the first. */
  public void checkMatches(Part first) throws IOException {
    if (header != null && !Names.normal(names()).equals(Names.normal(first.names()))) {
      throw new IOException(
          headerPlace
              + ": the header ["
              + Names.shown(names())
              + "] differs from the first file's ["
              + Names.shown(first.names())
              + "]; sample these files separately");
    }
    if (dialect.delimiter() != first.dialect.delimiter() && head.fill(1) > 0) {
      throw head.fault(
          "the delimiter "
              + Text.shown(dialect.delimiter())
              + " differs from the first file's "
              + Text.shown(first.dialect.delimiter())
              + "; sample these files separately");
    }
  }

  @Override
  public void close() throws IOException {
    head.close();
  }
}

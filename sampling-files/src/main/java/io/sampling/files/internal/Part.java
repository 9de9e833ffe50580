package io.sampling.files.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One input, opened and read up to its first record. */
final class Part implements Closeable {
  final boolean isCompressed;
  final Encoding encoding;
  final Scanner scanner;
  final @Nullable Layout layout;
  final @Nullable FileRecord header;

  /** What comes before the first record, and is kept: a byte-order mark, titles and the header. */
  final byte[] preamble;

  private final ReadableByteChannel channel;

  static Part open(Input input, Format format, Window window) throws IOException {
    ReadableByteChannel channel = input.open();
    try {
      window.open(input.name(), channel, 1);
      return new Part(channel, format, window);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private Part(ReadableByteChannel channel, Format format, Window window) throws IOException {
    this.channel = channel;
    isCompressed = Encoding.unzip(window);
    encoding = Encoding.detect(window, format);
    String lineEnd =
        format.kind() == Format.Kind.ZERO_TERMINATED ? "\0" : Scanner.detectLineEnd(window);
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    if (format.hasHeader() && encoding == Encoding.UTF_8_WITH_MARK) {
      kept.write(Encoding.UTF_8_MARK.getBytes(ISO_8859_1));
    }
    if (format.kind() == Format.Kind.TABLE) {
      layout = Layout.detect(window, format);
      TableScanner rows = new TableScanner(window, lineEnd, (byte) layout.delimiter());
      boolean hasTitles = layout.headerLine() > 1;
      while (hasTitles
          && rows.hasRow()
          && (window.line < layout.headerLine() || rows.isEmptyRow())) {
        kept.write(rows.next());
      }
      if (format.titleRows() > 0 && window.line > 1 && !rows.hasRow()) {
        throw window.fault(
            "the table ends within its " + format.titleRows() + " title rows; lower --title-rows");
      }
      scanner = rows;
    } else {
      layout = null;
      scanner = new LineScanner(window, lineEnd);
    }
    if (format.hasHeader() && scanner.hasNext()) {
      long line = window.line;
      header = new FileRecord(scanner.next(), window.name(), line, -1);
      kept.write(header.bytes());
    } else {
      header = null;
    }
    preamble = kept.toByteArray();
  }

  /** Returns the names of the columns, trimmed; for plain lines, the whole header as one name. */
  List<String> names() {
    if (header == null) {
      return List.of();
    }
    List<String> raw =
        layout == null ? List.of(header.rawText()) : new Fields(layout.delimiter()).of(header);
    return raw.stream().map(name -> Columns.trim(Fields.readable(name))).toList();
  }

  /** Checks that this input's records can stand under the header of the first. */
  void checkMatches(Part first) throws IOException {
    if (header != null && !Columns.normal(names()).equals(Columns.normal(first.names()))) {
      throw new IOException(
          header.place()
              + ": the header "
              + names()
              + " differs from the first file's "
              + first.names()
              + "; sample these files separately");
    }
    if (layout != null
        && first.layout != null
        && layout.delimiter() != first.layout.delimiter()
        && scanner.hasNext()) {
      throw scanner.window.fault(
          "the delimiter "
              + Columns.show(layout.delimiter())
              + " differs from the first file's "
              + Columns.show(first.layout.delimiter())
              + "; sample these files separately");
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}

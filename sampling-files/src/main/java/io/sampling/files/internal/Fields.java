package io.sampling.files.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * Splits rows into fields, with one character for each byte so that any encoding passes through.
 * One FastCSV reader is fed the rows one by one, as a new reader for each costs more than parsing.
 */
final class Fields {
  private static final int UNLIMITED = Integer.MAX_VALUE - 8;

  private final Feed feed = new Feed();
  private final Iterator<CsvRecord> reader;

  Fields(char delimiter) {
    CsvRecordHandler handler =
        CsvRecordHandler.builder()
            .maxRecordSize(UNLIMITED)
            .maxFieldSize(UNLIMITED)
            .maxFields(UNLIMITED)
            .build();
    reader = parser(delimiter).maxBufferSize(UNLIMITED).build(handler, feed).iterator();
  }

  static CsvReader.CsvReaderBuilder parser(char delimiter) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .commentCharacter(delimiter == '#' ? '!' : '#') // unused, but it must differ
        .skipEmptyLines(false)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(true);
  }

  List<String> of(FileRecord row) {
    // A CR, because FastCSV 4.1 misses an LF that follows a quoted field with a lone CR in it.
    feed.text = CharBuffer.wrap(row.rawText() + "\r");
    try {
      return reader.next().getFields();
    } catch (CsvParseException | NoSuchElementException e) {
      throw new UncheckedIOException(
          new IOException(
              row.place() + ": the quotes in this row do not pair up; mend the file", e));
    }
  }

  /** Returns raw text as people read it: as UTF-8 if it is valid, and otherwise as Windows-1252. */
  static String readable(String raw) {
    byte[] bytes = raw.getBytes(ISO_8859_1);
    String text = new String(bytes, UTF_8);
    return text.indexOf('\ufffd') < 0 ? text : new String(bytes, Charset.forName("windows-1252"));
  }

  private static final class Feed extends Reader {
    private CharBuffer text = CharBuffer.allocate(0);

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      if (!text.hasRemaining()) {
        throw new NoSuchElementException("the parser wants more than the row");
      }
      int count = Math.min(length, text.remaining());
      text.get(into, offset, count);
      return count;
    }

    @Override
    public void close() {}
  }
}

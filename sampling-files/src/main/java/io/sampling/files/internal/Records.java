package io.sampling.files.internal;

import static java.util.Objects.requireNonNull;

import io.sampling.api.SkippingIterator;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The records of several inputs as one population, under the header of the first that has any. */
public final class Records implements SkippingIterator<FileRecord>, Closeable {
  final List<Input> inputs;
  final Format format;
  final Part first;

  private final Window window;
  private Part current;
  private int opened;
  private long position;
  private @Nullable Fields fields;

  /** Opens the first of one or more inputs. Iterating throws {@link UncheckedIOException}. */
  public Records(List<Input> inputs, Format format) throws IOException {
    this.inputs = inputs;
    this.format = format;
    this.window = new Window(format.longestRecord());
    current = Part.open(inputs.get(opened++), format, window);
    while (opened < inputs.size() && current.header == null && !window.hasBytes()) {
      current.close();
      current = Part.open(inputs.get(opened++), format, window);
    }
    first = current;
  }

  /** Sets what is called before each read, which may block, with the size of the read before. */
  public void beforeRead(LongConsumer listener) {
    window.beforeRead(listener);
  }

  /** Returns the byte-order mark, title rows and header, as they stand in the input. */
  public byte[] preamble() {
    return first.preamble;
  }

  public @Nullable FileRecord header() {
    return first.header;
  }

  public boolean isTranscoded() {
    return first.encoding == Encoding.TRANSCODED;
  }

  /** Says how the first input is being read. */
  public String describe() {
    return (first.layout == null ? "lines" : "rows split at " + Columns.show(delimiter()))
        + (first.header == null ? ", no header" : ", under the header at " + first.header.place());
  }

  /** Returns a table's delimiter. */
  public char delimiter() {
    return requireNonNull(first.layout).delimiter();
  }

  /** Returns the fields of a table's row, with one character for each byte. */
  public List<String> fields(FileRecord row) {
    if (fields == null) {
      fields = new Fields(delimiter());
    }
    return fields.of(row);
  }

  @Override
  public boolean hasNext() {
    try {
      while (!current.scanner.hasNext()) {
        if (opened == inputs.size()) {
          return false;
        }
        current.close();
        current = Part.open(inputs.get(opened++), format, window);
        current.checkMatches(first);
      }
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public FileRecord next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    try {
      long line = window.line;
      return new FileRecord(current.scanner.next(), window.name(), line, position++);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public long skip(long count) {
    long skipped = 0;
    try {
      while (skipped < count && hasNext()) {
        skipped += current.scanner.skip(count - skipped);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    position += skipped;
    return skipped;
  }

  @Override
  public void close() throws IOException {
    current.close();
  }
}

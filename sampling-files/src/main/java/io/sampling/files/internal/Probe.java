package io.sampling.files.internal;

import static java.util.Objects.requireNonNull;

import io.sampling.api.Draws;
import io.sampling.api.Order;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Samples lines without reading the file.
 *
 * <p>Each line has exactly one first byte. So a uniform offset, kept only if a line starts there,
 * is a uniform line, and k distinct lines take about k × (mean line length) probes. Whether the
 * budget of probes runs out does not depend on which lines were found, so a scan after that is fair
 * too.
 */
public final class Probe {
  /** What a spinning disk can scan in the time of one seek. */
  private static final long BYTES_FOR_A_PROBE = 1 << 20;

  private static final int MOST_FILES = 100;
  private static final int LINES_TO_MEASURE = 256;

  /**
   * The lines of one file: bytes {@code from} to {@code to} of it, at {@code base} in the whole.
   */
  private record Span(Path path, long from, long to, long base, String lineEnd) {}

  private final Records records;
  private final List<Span> spans = new ArrayList<>();
  private @Nullable String obstacle;
  private @Nullable Window window;
  private long total;
  private double meanLength = 1;

  /** Leaves {@code records} unread, so that a scan can follow. */
  public Probe(Records records) {
    this.records = records;
  }

  /** Returns whether probing is possible, and quicker than a scan even from a cold disk. */
  public boolean wouldWin(int k) throws IOException {
    long size = 0;
    for (Input input : records.inputs) {
      size += input.path() == null ? 0 : Files.size(input.path());
    }
    long affordable = size / BYTES_FOR_A_PROBE;
    return k > 0 && k <= affordable && obstacle() == null && k * meanLength <= affordable;
  }

  /** Returns why these inputs cannot be probed, or null if they can. */
  public @Nullable String obstacle() throws IOException {
    if (window == null) {
      window = new Window(records.format.longestRecord());
      obstacle = survey(window);
    }
    return obstacle;
  }

  /** Returns k lines, or nothing if the budget runs out. There must be no {@link #obstacle}. */
  public Optional<List<FileRecord>> sample(int k, Order order, RandomGenerator random)
      throws IOException {
    if (k > total) {
      return Optional.empty();
    }
    Map<Long, FileRecord> found = new LinkedHashMap<>();
    List<FileChannel> files = new ArrayList<>();
    try {
      for (Span span : spans) {
        files.add(FileChannel.open(span.path()));
      }
      ByteBuffer before = ByteBuffer.allocateDirect(1);
      for (long budget = (long) ((2.0 * k + 20) * meanLength);
          budget > 0 && found.size() < k;
          budget--) {
        long position = Draws.below(random, total);
        int file = spans.size() - 1;
        while (spans.get(file).base() > position) {
          file--;
        }
        FileRecord line = lineAt(position, spans.get(file), files.get(file), before);
        if (line != null) {
          found.putIfAbsent(position, line);
        }
      }
    } finally {
      for (FileChannel file : files) {
        file.close();
      }
    }
    Collection<FileRecord> lines = (order == Order.SOURCE ? new TreeMap<>(found) : found).values();
    return found.size() < k ? Optional.empty() : Optional.of(new ArrayList<>(lines));
  }

  /** Returns the line that starts at a position in the whole, if one does. */
  private @Nullable FileRecord lineAt(long position, Span span, FileChannel file, ByteBuffer before)
      throws IOException {
    long offset = span.from() + position - span.base();
    if (offset > span.from()) {
      if (file.read(before.clear(), offset - 1) < 1) {
        throw shrank(span);
      }
      if (before.get(0) != span.lineEnd().charAt(span.lineEnd().length() - 1)) {
        return null;
      }
    }
    Window at = requireNonNull(window);
    at.open(span.path().toString(), file.position(offset), 0);
    Scanner scanner = new LineScanner(at, span.lineEnd());
    if (!scanner.hasNext()) {
      throw shrank(span);
    }
    return new FileRecord(scanner.next(), at.name(), 0, position);
  }

  private static IOException shrank(Span span) {
    return new IOException(
        span.path()
            + ": the file shrank below "
            + span.to()
            + " bytes while it was read; try again");
  }

  private @Nullable String survey(Window window) throws IOException {
    if (records.format.kind() == Format.Kind.TABLE) {
      return "a table's rows may span lines";
    }
    if (records.inputs.size() > MOST_FILES) {
      return "there are more than " + MOST_FILES + " files";
    }
    double lines = 0;
    for (Input input : records.inputs) {
      Path path = input.path();
      if (path == null || !Files.isRegularFile(path)) {
        return input.name() + " is not a regular file";
      }
      try (Part part = Part.open(input, records.format, window)) {
        if (part.isCompressed || part.encoding == Encoding.TRANSCODED) {
          return input.name() + (part.isCompressed ? " is compressed" : " is not ASCII-compatible");
        }
        part.checkMatches(records.first);
        Span span = new Span(path, window.offset(), Files.size(path), total, part.scanner.lineEnd);
        long measured = part.scanner.skip(LINES_TO_MEASURE);
        if (window.offset() > span.to()) {
          return input.name() + " is longer than its size says";
        }
        if (measured > 0) {
          spans.add(span);
          total += span.to() - span.from();
          lines += (double) (span.to() - span.from()) / (window.offset() - span.from()) * measured;
          meanLength = total / lines;
        }
      }
    }
    return null;
  }
}

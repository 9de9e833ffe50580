package io.sampling.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sampling.api.Order;
import io.sampling.api.Xoshiro256PlusPlus;
import io.sampling.core.Sampler;
import io.sampling.files.internal.FileRecord;
import io.sampling.files.internal.Format;
import io.sampling.files.internal.Input;
import io.sampling.files.internal.Probe;
import io.sampling.files.internal.Records;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Takes uniform samples of files, with memory for the sample and the longest record only.
 *
 * <pre>{@code
 * List<String> ten = FileSampler.create().lines(Path.of("access.log"), 10);
 * }</pre>
 *
 * <p>Gzip and UTF-16 are recognised by content, and lines may end in LF, CRLF or CR. A sample has
 * min(k, n) records, and a negative k is an {@link IllegalArgumentException}. A malformed file, or
 * a record above 64 MiB, is an {@link IOException} that names the file and the line.
 */
public final class FileSampler {
  private final Sampler sampler;
  private final boolean mayProbe;

  private FileSampler(Sampler sampler, boolean mayProbe) {
    this.sampler = sampler;
    this.mayProbe = mayProbe;
  }

  /**
   * Returns a file sampler seeded from system entropy, which is safe to share between threads. Its
   * samples are in random order. It takes a few lines of a large file without reading the rest.
   */
  public static FileSampler create() {
    return new FileSampler(Sampler.create(), true);
  }

  /** Returns a file sampler with the generator, order and strategy of {@code sampler}. It scans. */
  public static FileSampler using(Sampler sampler) {
    return new FileSampler(requireNonNull(sampler), false);
  }

  /** Returns k lines of a UTF-8 file, without their line ends. */
  public List<String> lines(Path file, int k) throws IOException {
    return lines(file, k, UTF_8);
  }

  /** Returns k lines of a file in an ASCII-compatible charset, without their line ends. */
  public List<String> lines(Path file, int k, Charset charset) throws IOException {
    try (Records records = new Records(List.of(Input.of(file)), Format.lines())) {
      Probe probe = new Probe(records);
      Optional<List<FileRecord>> probed =
          mayProbe && probe.wouldWin(k)
              ? probe.sample(k, Order.RANDOM, Xoshiro256PlusPlus.fromEntropy())
              : Optional.empty();
      List<String> lines = new ArrayList<>();
      for (FileRecord line : probed.orElseGet(() -> sampler.sample(records, k))) {
        lines.add(decode(line.rawText(), line, records, charset));
      }
      return lines;
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Returns the header and k rows of a UTF-8 table, such as a CSV or TSV file. */
  public Table rows(Path file, int k) throws IOException {
    return rows(file, k, UTF_8);
  }

  /**
   * Returns the header and k rows of a table in an ASCII-compatible charset. The delimiter is
   * detected, quoted fields may span lines, and title rows and empty rows are passed over.
   */
  public Table rows(Path file, int k, Charset charset) throws IOException {
    try (Records records = new Records(List.of(Input.of(file)), Format.table())) {
      List<List<String>> rows = new ArrayList<>();
      for (FileRecord row : sampler.sample(records, k)) {
        rows.add(fields(row, records, charset));
      }
      FileRecord header = records.header();
      return new Table(header == null ? new ArrayList<>() : fields(header, records, charset), rows);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static List<String> fields(FileRecord row, Records records, Charset charset)
      throws IOException {
    List<String> fields = new ArrayList<>();
    for (String raw : records.fields(row)) {
      fields.add(decode(raw, row, records, charset));
    }
    return fields;
  }

  private static String decode(String raw, FileRecord where, Records records, Charset charset)
      throws IOException {
    Charset actual = records.isTranscoded() ? UTF_8 : charset;
    try {
      return actual.newDecoder().decode(ByteBuffer.wrap(raw.getBytes(ISO_8859_1))).toString();
    } catch (CharacterCodingException e) {
      throw new IOException(
          where.place() + ": not valid " + actual + "; pass the file's charset", e);
    }
  }
}

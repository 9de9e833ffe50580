package io.sampling.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sampling.files.internal.Engine;
import io.sampling.files.internal.Settings;
import io.sampling.files.internal.Text;
import io.sampling.files.internal.detect.Part;
import io.sampling.files.internal.open.Encoding;
import io.sampling.files.internal.scan.Fields;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns a sample into text. */
final class Decoding {
  private Decoding() {}

  static FileResult<List<String>> lines(Settings settings, Charset charset) throws IOException {
    try (Engine engine = new Engine(settings)) {
      List<String> lines = new ArrayList<>();
      CharsetDecoder decoder = decoder(engine, charset);
      engine.collect(
          (bytes, from, to) -> {
            byte[] line = Arrays.copyOfRange(bytes, from, to);
            int length = Text.beforeLineEnd(line, 0, line.length);
            lines.add(decode(ByteBuffer.wrap(line, 0, length), line, decoder, engine));
          });
      return new FileResult<>(lines, engine.warnings());
    }
  }

  static FileResult<Table> table(Settings settings, Charset charset) throws IOException {
    try (Engine engine = new Engine(settings)) {
      Part first = engine.first();
      if (first == null || !first.dialect.isTable()) {
        throw new IllegalArgumentException(
            "the input is not read as a table; call toLines, or give "
                + settings.name(Setting.FORMAT, FileFormat.CSV));
      }
      Fields fields = new Fields(first.dialect);
      CharsetDecoder decoder = decoder(engine, charset);
      List<List<String>> rows = new ArrayList<>();
      engine.collect(
          (bytes, from, to) ->
              rows.add(decode(Arrays.copyOfRange(bytes, from, to), fields, decoder, engine)));
      List<String> header =
          first.header == null ? new ArrayList<>() : decode(first.header, fields, decoder, engine);
      if (settings.has(Setting.INCLUSION_COLUMN) && !header.isEmpty()) {
        header.add(settings.inclusion);
      }
      return new FileResult<>(new Table(header, rows), engine.warnings());
    }
  }

  private static CharsetDecoder decoder(Engine engine, Charset stated) {
    Part first = engine.first();
    return (first == null || first.head.encoding == Encoding.TRANSCODED ? UTF_8 : stated)
        .newDecoder();
  }

  private static List<String> decode(
      byte[] row, Fields fields, CharsetDecoder decoder, Engine engine) throws IOException {
    List<String> values = new ArrayList<>();
    for (byte[] field : fields.of(row)) {
      values.add(decode(ByteBuffer.wrap(field), row, decoder, engine));
    }
    return values;
  }

  private static String decode(
      ByteBuffer text, byte[] record, CharsetDecoder decoder, Engine engine) throws IOException {
    try {
      return decoder.decode(text).toString();
    } catch (CharacterCodingException e) {
      throw new IOException(
          engine.placeOf(record) + ": not valid " + decoder.charset() + "; pass the file's charset",
          e);
    }
  }
}

package io.sampling.files.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ReadableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.zip.GZIPOutputStream;

/** Inputs that arrive in pieces, as from a pipe. Text has one character for each byte. */
final class Fixtures {
  private Fixtures() {}

  static Records open(String text, Format format) throws IOException {
    return open(text.getBytes(ISO_8859_1), format, () -> Integer.MAX_VALUE);
  }

  static Records open(byte[] bytes, Format format, IntSupplier pieceSize) throws IOException {
    ByteBuffer source = ByteBuffer.wrap(bytes);
    ReadableByteChannel pieces =
        new ReadableByteChannel() {
          @Override
          public int read(ByteBuffer into) {
            int count =
                Math.min(pieceSize.getAsInt(), Math.min(into.remaining(), source.remaining()));
            into.put(bytes, source.position(), count);
            source.position(source.position() + count);
            return count == 0 && into.hasRemaining() ? -1 : count;
          }

          @Override
          public boolean isOpen() {
            return true;
          }

          @Override
          public void close() {}
        };
    return new Records(List.of(Input.of("in", pieces)), format);
  }

  static List<String> texts(Records records) {
    List<String> texts = new ArrayList<>();
    records.forEachRemaining(record -> texts.add(text(record.bytes())));
    return texts;
  }

  static String text(byte[] bytes) {
    return new String(bytes, ISO_8859_1);
  }

  static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(ISO_8859_1));
    }
    return bytes.toByteArray();
  }
}

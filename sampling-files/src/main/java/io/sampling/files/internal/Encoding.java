package io.sampling.files.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;

/** What was found at the start of an input, once gzip has been unwrapped. */
enum Encoding {
  /** Any ASCII-compatible encoding; the bytes are passed on as they are. */
  BYTES,
  UTF_8_WITH_MARK,
  /** UTF-16 or UTF-32, now being read as UTF-8. */
  TRANSCODED;

  static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";

  private static final List<String> WIDE = List.of("UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");
  private static final int SAMPLE = 256;

  /** The signatures of formats whose bytes would otherwise be sampled as if they were lines. */
  private static final Map<String, String> UNREADABLE =
      Map.of(
          "BZh91AY&SY", "a bzip2",
          "\u00fd7zXZ\0", "an xz",
          "(\u00b5/\u00fd", "a zstd",
          "PK\3\4", "a zip or spreadsheet",
          "PAR1\25", "a Parquet");

  /** Makes the window read through gzip if it starts with gzip's signature. */
  static boolean unzip(Window window) throws IOException {
    String start = window.peek(2);
    if (!start.equals("\u001f\u008b")) {
      for (Map.Entry<String, String> other : UNREADABLE.entrySet()) {
        if (start.length() == 2
            && other.getKey().startsWith(start)
            && window.peek(other.getKey().length()).equals(other.getKey())) {
          throw window.fault(
              "this is "
                  + other.getValue()
                  + " file; unpack or export it as text, and pipe that in");
        }
      }
      return false;
    }
    try {
      window.open(window.name(), Channels.newChannel(Gzip.open(window.detach())), 1);
    } catch (IOException e) {
      throw window.fault(String.valueOf(e.getMessage()));
    }
    return true;
  }

  /** Moves the window past a byte-order mark, and makes it read wide encodings as UTF-8. */
  static Encoding detect(Window window, Format format) throws IOException {
    String head = window.peek(2);
    boolean hasZero = head.indexOf(0) >= 0;
    if (head.isEmpty() || (!hasZero && head.charAt(0) < 0xef)) {
      return BYTES;
    }
    head = window.peek(SAMPLE);
    if (head.startsWith(UTF_8_MARK)) {
      window.start += UTF_8_MARK.length();
      return UTF_8_WITH_MARK;
    }
    for (String name : WIDE) {
      Charset charset = Charset.forName(name);
      String mark = new String("\ufeff".getBytes(charset), ISO_8859_1);
      if (head.startsWith(mark)) {
        window.start += mark.length();
        return transcode(window, charset);
      }
    }
    if (hasZero && format.kind() != Format.Kind.ZERO_TERMINATED && looksWide(head)) {
      return transcode(window, head.charAt(0) == 0 ? UTF_16BE : UTF_16LE);
    }
    return BYTES;
  }

  /** Unmarked UTF-16 of mostly Latin text has a zero in nearly every other byte. */
  private static boolean looksWide(String head) {
    int zeroSide = head.indexOf(0);
    int pairs = 0;
    for (int i = 0; i + 1 < head.length(); i += 2) {
      pairs += head.charAt(i + zeroSide) == 0 && head.charAt(i + 1 - zeroSide) != 0 ? 1 : 0;
    }
    boolean mayBeLines = head.length() == SAMPLE || head.contains("\n") || head.contains("\r");
    return mayBeLines && head.length() % 2 == 0 && pairs >= 2 && pairs * 3 >= head.length();
  }

  private static Encoding transcode(Window window, Charset charset) {
    window.open(window.name(), new Transcoder(window.detach(), charset), 1);
    return TRANSCODED;
  }
}

package io.sampling.files;

import static io.sampling.files.Fixtures.all;
import static io.sampling.files.Fixtures.gzip;
import static io.sampling.files.Fixtures.output;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingTest {
  private static List<String> lines(byte[] bytes, int pieceSize) {
    return List.of(output(all(bytes, () -> pieceSize)).split("(?<=\n)"));
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void wideEncodingsBecomeUtf8(String charset) throws IOException {
    String line = "é😀".repeat(5000) + "\n";
    String utf8 = new String(line.getBytes(UTF_8), ISO_8859_1);

    assertThat(lines(("\ufeff" + line + line).getBytes(Charset.forName(charset)), 999))
        .containsExactly(utf8, utf8);
  }

  @Test
  void utf16IsRecognisedWithoutAMarkButNotWhenCutShort() throws IOException {
    assertThat(lines("ab\ncd\n".getBytes(UTF_16BE), 1)).containsExactly("ab\n", "cd\n");
    assertThat(lines("ab\ncd\n".getBytes(UTF_16LE), 1)).containsExactly("ab\n", "cd\n");
    assertThatThrownBy(() -> lines(Arrays.copyOf("\ufeffab\ncd\n".getBytes(UTF_16LE), 9), 99))
        .hasMessageContaining("not valid UTF-16LE");
  }

  @Test
  void otherPackedFormatsAreRefused() throws IOException {
    assertThatThrownBy(() -> output(all("PK\3\4....")))
        .hasMessageContaining("a zip or spreadsheet file");
    assertThatThrownBy(() -> output(all("PAR1\25....")))
        .hasMessageContaining("a Parquet file; export it");
    assertThat(Fixtures.lines(all("PK\nPARIS\n"))).hasSize(2);
    assertThat(output(all("a\0b\0c\0"))).isEqualTo("a\0b\0c\0\n");
  }

  @Test
  void zeroTerminatedRecordsAreNotTakenForUtf16() throws IOException {
    assertThat(Fixtures.lines(all("a\0\n\0c").format(FileFormat.ZERO_TERMINATED)))
        .containsExactly("a", "\n", "c");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5, 9999})
  void everyMemberOfAGzipFileIsRead(int pieceSize) throws IOException {
    byte[] members = join(gzip("a\nb"), gzip("c\nd\n"));

    assertThat(lines(members, pieceSize)).containsExactly("a\n", "bc\n", "d\n");
    assertThat(lines(join(members, new byte[100]), pieceSize)).hasSize(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9999})
  void gzipCutAtAnyByteIsAnError(int pieceSize) throws IOException {
    byte[] first = gzip("a\nb\n");
    byte[] members = join(first, gzip("c\nd\n"));
    for (int length = 2; length < members.length; length++) {
      byte[] cut = Arrays.copyOf(members, length);
      if (length != first.length) {
        assertThatThrownBy(() -> lines(cut, pieceSize), "cut at %d", length)
            .hasMessageContaining("the gzip data is");
      }
    }
  }
}

package io.sampling.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sampling.api.Order;
import io.sampling.core.Sampler;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statistical tests use fixed seeds and the level 10^-8. */
class FileSamplerTest {
  @TempDir Path folder;

  private final FileSampler inOrder = FileSampler.using(Sampler.seeded(1).withOrder(Order.SOURCE));

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("data"), bytes);
  }

  @Test
  void linesComeWithoutTheirEndsAndBlankOnesCount() throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      Path file = file(String.join(end, "\ufeffé", "", "z").getBytes(UTF_8));

      assertThat(inOrder.lines(file, 9)).containsExactly("é", "", "z");
    }
    assertThat(inOrder.lines(file(new byte[0]), 9)).isEmpty();
  }

  @Test
  void rowsComeAsFieldsUnderTheirHeader() throws IOException {
    Path file = file("Prices\r\n\r\nname;price\r\n\"a;\r\nb\";1,5\r\n;\r\né;2".getBytes(UTF_16LE));

    assertThat(inOrder.rows(file, 9, ISO_8859_1))
        .isEqualTo(
            new Table(
                List.of("name", "price"), List.of(List.of("a;\r\nb", "1,5"), List.of("é", "2"))));
  }

  @Test
  void theWrongCharsetIsReportedWithItsLine() throws IOException {
    Path file = file("a\né\n".getBytes(ISO_8859_1));

    assertThat(inOrder.lines(file, 2, ISO_8859_1)).containsExactly("a", "é");
    assertThatThrownBy(() -> inOrder.lines(file, 2))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("data:2: not valid UTF-8");
  }

  @Test
  void faultsAreCheckedExceptions() throws IOException {
    Path file = file("a,b\n1,2\n3,\"4\n".getBytes(UTF_8));

    assertThatThrownBy(() -> inOrder.rows(file, 1))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("data:3: a quote is never closed");
    assertThatThrownBy(() -> inOrder.lines(folder.resolve("absent"), 1))
        .isInstanceOf(NoSuchFileException.class);
    assertThatIllegalArgumentException().isThrownBy(() -> FileSampler.create().lines(file, -1));
  }

  @Test
  void aLargeFileGivesWholeDistinctLines() throws IOException {
    Path file = file("abc\n".repeat(4 << 20).getBytes(UTF_8));

    assertThat(FileSampler.create().lines(file, 3)).containsExactly("abc", "abc", "abc");
  }

  @Test
  void aRequestIsImmutableAndItsErrorsNameItsOwnMethods() throws IOException {
    Path csv = Files.writeString(folder.resolve("t.csv"), "g,w\na,1\na,0\nb,2\n");
    FileRequest one = FileSampler.create().from(csv).count(1);

    assertThat(
            one.per("g")
                .weightedBy("w")
                .restTo(folder.resolve("rest"))
                .writeTo(folder.resolve("out"))
                .value())
        .isEqualTo(2);
    assertThat(folder.resolve("rest")).hasContent("g,w\na,0\n");
    assertThat(one.toTable(UTF_8).value().rows()).hasSize(1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> one.rate(0.5).toLines(UTF_8))
        .withMessage("rate() cannot go with count(); leave one out");
  }
}

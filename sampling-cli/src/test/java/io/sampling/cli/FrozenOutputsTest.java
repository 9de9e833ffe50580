package io.sampling.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What jsample prints for a seed and a pinned strategy never changes. Each line of the stored file
 * is the start of the SHA-256 of the output and the rest, as first released, and a command line in
 * which {@code @} stands for the folder of the inputs. Add lines for new cases; never edit one.
 */
class FrozenOutputsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeInputs() throws IOException {
    write("few.txt", "", 7, i -> "line " + i + "\n");
    write("many.txt", "", 90_000, i -> i + "x".repeat(i * 7 % 31) + "\n");
    write("zero.bin", "", 500, i -> "a\n" + i + "\0");
    write("few.tsv", "Stock list\n\nid\tkind\tsize\n", 40, i -> i + "\tk" + i % 3 + "\t1,5\r\n");
    write(
        "many.csv",
        "id,kind,user,size,note\n",
        60_000,
        i ->
            String.join(
                ",",
                "" + i,
                List.of("a", " a", "\"a\"", "b", "B", "c").get(i * 5 % 11 % 6),
                "u" + i * 7919L % 20_011,
                i % 13 + "." + i % 7,
                (i % 4 == 0 ? "\"x,\n\"\"y\"\"\"" : "plain") + (i % 999 == 0 ? "\n,,\n" : "\n")));
  }

  private static void write(String name, String top, int count, IntFunction<String> record)
      throws IOException {
    Files.writeString(
        folder.resolve(name),
        IntStream.range(0, count).mapToObj(record).collect(Collectors.joining("", top, "")));
  }

  static List<String> cases() throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/frozen-outputs.txt"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theOutputIsThatOfTheFirstRelease(String line) throws Exception {
    String[] parts = line.split(" ", 2);
    Path rest = Files.writeString(folder.resolve("rest"), "");

    String printed = Run.of("", parts[1].replace("@", folder + "/")).sample();

    byte[] both = (printed + Files.readString(rest, ISO_8859_1)).getBytes(ISO_8859_1);
    assertThat(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(both)))
        .startsWith(parts[0]);
  }
}

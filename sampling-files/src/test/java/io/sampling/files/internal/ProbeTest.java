package io.sampling.files.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.sampling.api.Order;
import io.sampling.api.Xoshiro256PlusPlus;
import io.sampling.testkit.ExactLaw;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Statistical tests use fixed seeds and the level 10^-8. */
class ProbeTest {
  @TempDir Path folder;

  private final RandomGenerator random = Xoshiro256PlusPlus.seeded(1);

  private Records open(Format format, String... files) throws IOException {
    List<Input> inputs = new ArrayList<>();
    for (String text : files) {
      inputs.add(
          Input.of(Files.writeString(folder.resolve("f" + inputs.size()), text, ISO_8859_1)));
    }
    return new Records(inputs, format);
  }

  private List<Integer> numbers(Probe probe, int k, Order order) {
    try {
      Optional<List<FileRecord>> lines = Optional.empty();
      while (lines.isEmpty()) { // so this also shows that running out of budget favours no line
        lines = probe.sample(k, order, random);
      }
      return lines.get().stream().map(line -> Integer.parseInt(line.rawText().strip())).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void linesOfAnyLengthInAnyFileHaveTheSameChance() throws IOException {
    Format headed = new Format(Format.Kind.LINES, true, Format.DETECT, Format.DETECT, 999);
    try (Records records =
        open(
            headed,
            Encoding.UTF_8_MARK + "h\n0\n1" + " ".repeat(30) + "\n2",
            "",
            "h\r\n3\r\n4  \r\n")) {
      Probe probe = new Probe(records);

      assertThat(probe.obstacle()).isNull();
      ExactLaw.orderings(5, 2).assertFits("probed", 20_000, () -> numbers(probe, 2, Order.RANDOM));
      assertThat(numbers(probe, 5, Order.SOURCE)).containsExactly(0, 1, 2, 3, 4);
    }
  }

  @Test
  void givesUpWhenTheLinesAreTooFewAndLeavesTheScanIntact() throws IOException {
    try (Records records = open(Format.lines(), "0\n1\n")) {
      Probe probe = new Probe(records);

      assertThat(probe.obstacle()).isNull();
      assertThat(probe.sample(3, Order.RANDOM, random)).isEmpty();
      assertThat(Fixtures.texts(records)).containsExactly("0\n", "1\n");
    }
  }

  @Test
  void winsOnlyWithAMebibyteForEachProbe() throws IOException {
    try (Records records = open(Format.lines(), "abc\n".repeat(2 << 20))) {
      assertThat(new Probe(records).wouldWin(2)).isTrue();
      assertThat(new Probe(records).wouldWin(3)).isFalse();
    }
  }

  @Test
  void saysWhatStandsInItsWay() throws IOException {
    try (Records zipped = open(Format.lines(), Fixtures.text(Fixtures.gzip("a\n")))) {
      assertThat(new Probe(zipped).obstacle()).endsWith("is compressed");
    }
    assertThat(new Probe(Fixtures.open("a\n", Format.lines())).obstacle())
        .isEqualTo("in is not a regular file");
    assertThat(new Probe(Fixtures.open("a\n", Format.table())).obstacle()).contains("span lines");
  }
}

package io.sampling.files.internal;

import static io.sampling.files.internal.Fixtures.open;
import static io.sampling.files.internal.Fixtures.text;
import static io.sampling.files.internal.Fixtures.texts;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.sampling.api.Draws;
import io.sampling.api.Xoshiro256PlusPlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScannerTest {
  private static final Format BARE_CSV = new Format(Format.Kind.TABLE, false, ',', 0, 1 << 26);
  private static final Path OUI = Path.of("/usr/share/ieee-data/oui.csv");

  private final RandomGenerator random = Xoshiro256PlusPlus.seeded(1);

  private String oneOf(String... choices) {
    return choices[Draws.below(random, choices.length)];
  }

  private String several(int most, String... choices) {
    return Stream.generate(() -> oneOf(choices))
        .limit(Draws.below(random, most + 1))
        .collect(Collectors.joining());
  }

  private IntSupplier pieces(int round) {
    int most = List.of(1, 7, 100, 1 << 20).get(round % 4);
    return () -> 1 + Draws.below(random, most);
  }

  /** Each table is longer than the layout's look-ahead, so that most of it arrives in pieces. */
  @Test
  void rowsAgreeWithFastCsvWhereverTheBufferEnds() throws IOException {
    for (int round = 0; round < 40; round++) {
      StringBuilder table = new StringBuilder();
      while (table.length() < 300_000) {
        for (int field = Draws.below(random, 4); field >= 0; field--) {
          String quoted = '"' + several(6, "x", ",", "\"\"", "\n", "\r\n", "\u00a2", "#") + "y\"";
          String plain = "z" + several(9, "z", "\"", " ", "\t", "\f", "\u008a", "#");
          table
              .append(oneOf(quoted, plain, plain, ""))
              .append(field > 0 ? "," : oneOf("\n", "\r\n", "\r"));
        }
      }
      String csv = table.append(oneOf("", "last", "\"last\"")).toString();
      List<CsvRecord> expected =
          CsvReader.builder()
              .allowExtraFields(true)
              .allowMissingFields(true)
              .ofCsvRecord(csv)
              .stream()
              .filter(row -> !String.join("", row.getFields()).isEmpty())
              .toList();

      Records records = open(csv.getBytes(ISO_8859_1), BARE_CSV, pieces(round));
      for (int row = (int) records.skip(round);
          row < expected.size();
          row += 1 + (int) records.skip(Draws.below(random, 3))) {
        FileRecord record = records.next();
        assertThat(records.fields(record)).isEqualTo(expected.get(row).getFields());
        assertThat(record.place()).isEqualTo("in:" + expected.get(row).getStartingLineNumber());
      }
      assertThat(records.hasNext()).isFalse();
    }
  }

  /** FastCSV 4.1 misreads this, so it cannot be the reference here. */
  @Test
  void aLoneCarriageReturnInQuotesIsPartOfItsField() throws IOException {
    Records records = open("\"a\rb\"\nc\n", BARE_CSV);

    assertThat(records.fields(records.next())).containsExactly("a\rb");
    assertThat(records.next().place()).isEqualTo("in:3");
  }

  @Test
  void skippingLinesAgreesWithSplittingThem() throws IOException {
    for (int round = 0; round < 40; round++) {
      int longest = List.of(1, 20, 300, 3000, 20).get(round % 5);
      List<String> lines = new ArrayList<>(List.of("first\n"));
      for (int size = 0;
          size < 600_000 >> (round % 4 == 0 ? 3 : 0);
          size += lines.get(lines.size() - 1).length()) {
        lines.add(several(longest, "a", "\u000b", "\u008a", "\t", "\r") + "\n");
      }
      lines.add("last\n");
      String all = String.join("", lines);
      byte[] bytes = all.substring(0, all.length() - round % 2).getBytes(ISO_8859_1);

      Records records = open(bytes, Format.lines(), pieces(round));
      int line = 0;
      while (line < lines.size()) {
        FileRecord record = records.next();
        assertThat(text(record.bytes())).isEqualTo(lines.get(line));
        assertThat(record.position()).isEqualTo(line++);
        int skip = Draws.below(random, 1 << Draws.below(random, 13));
        assertThat(records.skip(skip)).isEqualTo(Math.min(skip, lines.size() - line));
        line += skip;
      }
      assertThat(records.hasNext()).isFalse();
    }
  }

  @Test
  void aRecordMayBeFarLargerThanTheBuffer() throws IOException {
    String huge = "\"" + "x,".repeat(1_500_000) + "\"\n";

    assertThat(texts(open("a\n" + huge + "b\n", Format.lines())))
        .containsExactly("a\n", huge, "b\n");
    assertThat(texts(open("a\n" + huge + "b\n", BARE_CSV))).containsExactly("a\n", huge, "b\n");
  }

  @ParameterizedTest
  @CsvSource({"LINES, 10", "TABLE, 10", "LINES, 262144", "TABLE, 262144", "LINES, 300000"})
  void aRecordAboveTheLimitIsRefusedEvenIfSkipped(Format.Kind kind, int limit) throws IOException {
    Format format = new Format(kind, false, ',', 0, limit);
    String fits = "a\n" + "x".repeat(limit - 1) + "\n";
    Records tooLong = open(fits + "x".repeat(limit) + "\nb\n", format);

    assertThat(open(fits + fits, format).skip(9)).isEqualTo(4);
    assertThatThrownBy(() -> tooLong.skip(9))
        .hasMessageContaining("in:3: a record is longer than " + limit);
  }

  @Test
  void emptyRowsAreNotRecords() throws IOException {
    assertThat(texts(open("a,b\n\n,\n \t\r\n\"\",\"\"\n\"\"\n,\"\"\"\"\n,x\r\n\r\n", BARE_CSV)))
        .containsExactly("a,b\n", "\"\"\n", ",\"\"\"\"\n", ",x\r\n");
  }

  @Test
  void strayQuotesAreLiteralUnlessTheyWouldSwallowRows() throws IOException {
    Records swallowing = open("a,b\n1,\"x\n2,y\n3,5\" disk\n", BARE_CSV);

    assertThat(texts(open("5\" disk,1\n\"Al\" Y,2\n", BARE_CSV))).hasSize(2);
    assertThatThrownBy(() -> swallowing.skip(9))
        .hasMessageContaining("in:2: a quote is closed in mid-field on line 4");
  }

  @Test
  void readsTheRegistryOfDebiansIeeeData() throws IOException {
    org.junit.jupiter.api.Assumptions.assumeTrue(
        Files.exists(OUI), "the package ieee-data is not installed");
    List<List<String>> rows = new ArrayList<>();
    try (Records records = new Records(List.of(Input.of(OUI)), Format.table());
        CsvReader<CsvRecord> reference = CsvReader.builder().ofCsvRecord(OUI, ISO_8859_1)) {
      records.forEachRemaining(row -> rows.add(records.fields(row)));

      assertThat(rows).isEqualTo(reference.stream().skip(1).map(CsvRecord::getFields).toList());
      assertThat(rows).anyMatch(row -> row.get(3).contains("\n"));
    }
  }
}

package io.sampling.files;

import static io.sampling.files.Fixtures.digits;
import static io.sampling.files.Fixtures.of;
import static io.sampling.files.Fixtures.output;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sampling.testkit.ExactLaw;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Statistical tests use the seeds 0, 1, 2, … and the level 10^-8. */
class WeightsTest {
  private long seed;

  private FileRequest weighted(String delimiter, String values) {
    StringBuilder table = new StringBuilder("i" + delimiter + "w\n");
    String[] each = values.split("\\|", -1);
    for (int i = 0; i < each.length; i++) {
      table.append(i).append(delimiter).append('"').append(each[i]).append("\"\n");
    }
    return of(new String(table.toString().getBytes(UTF_8), ISO_8859_1), seed++)
        .header(true)
        .weightedBy("w");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          , @ 1,200|950|$2.50            @ 1200 950 2.5
          , @ £1,200|£3,400|950          @ 1200 3400 950
          , @ 1,200|950|3,400|2,000      @ 1200 950 3400 2000
          , @ 1,234,567|12,34,567|900000 @ 1234567 1234567 900000
          ; @ 1.200,50 €|950 €|2.000     @ 1200.5 950 2000
          ; @ 1 200|1'500|700,5          @ 1200 1500 700.5
          , @ 1,200|2,5|3                @ 1.2 2.5 3
          , @ 1.200|2|3                  @ 1.2 2 3
          , @ 0|50%|12.5 %               @ 0 0.5 0.125
          """)
  void weightsAreReadAsPeopleTypeThem(String delimiter, String typed, String meant) {
    for (int round = 0; round < 50; round++) {
      List<Integer> expected = digits(weighted(",", meant.replace(' ', '|')));
      seed--;

      assertThat(digits(weighted(delimiter, typed))).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          9|1,234    @ in:3: the weight "1,234" may hold a thousands separator; give decimalMark('.') or
          1.5|1,23   @ is no number with the decimal mark '.'
          $5|€5      @ another unit
          50%|0.3    @ another unit
          0.3|50%    @ another unit
          1||2       @ missingWeight()
          1|NA       @ missingWeight()
          1|(5)      @ is not a number of zero or more
          1|-$5      @ is not a number of zero or more
          """)
  void whatLeavesDoubtIsRefused(String typed, String words) {
    assertThatThrownBy(() -> output(weighted(",", typed))).hasMessageContaining(words);
  }

  @Test
  void aGuessThatProvesWrongFarDownIsAnError() {
    assertThatThrownBy(() -> output(weighted(",", "1,200|" + "5|".repeat(70_000) + "2.50")))
        .hasMessageContaining("in:2: the weight \"1,200\"");
  }

  @Test
  void missingWeightsGetTheStatedValue() {
    ExactLaw.weightedDraws(new double[] {2, 1, 2}, 1)
        .assertFits("NA", 3000, () -> digits(weighted(",", "|1|NA").missingWeight(2).count(1)));
  }

  @Test
  void onlyZeroWeightsGiveNothingAndAWarning() throws IOException {
    FileResult<List<String>> result = weighted(",", "0|0.0").count(1).toLines(UTF_8);

    assertThat(result.value()).isEmpty();
    assertThat(result.warnings()).singleElement().asString().contains("every weight is zero");
  }
}

package io.sampling.files.internal;

import static io.sampling.files.internal.Fixtures.open;
import static io.sampling.files.internal.Fixtures.text;
import static io.sampling.files.internal.Fixtures.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables a slash stands for a line end. */
class LayoutTest {
  private static Records table(String text) throws IOException {
    return open(text.replace('/', '\n'), Format.table());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      textBlock =
          """
          a,b/                                  @ 1,2/3,4/          @ ,
          a;b/                                  @ 1,5;2,5/3,5;4,5/  @ ;
          a|b/                                  @ x,y|2/z|4/        @ |
          sep=;/a;b/                            @ 1;2/              @ ;
          name/                                 @ x/y, z/w/         @ ,
          ,value/                               @ 0,x/1,y/          @ ,
          a,b/                                  @ r1,1,2/r2,3,4/    @ ,
          a,b,/                                 @ 1,2,/3,4,/        @ ,
          Sales report/a,b/                     @ x,y/z,w/          @ ,
          Report/a,b/                           @ x,1/z,2/          @ ,
          name,age,,/                           @ u,1,,/v,2,,/w,3,,check/ @ ,
          id,tags/                              @ 1,a/2,b/3,a,b,c/4,a,b,c/5,c,d,e/ @ ,
          name,city/                            @ Ada,Rome,/Bo,Oslo,/Cy,Bern,3/ @ ,
          Account,123,/Period,May,//Date,Payee,Sum/ @ 2024-03-01,Shop,5/ @ ,
          Account,123//Date,Sum/                @ 2024-03-01,5/     @ ,
          `# made by foo, v1/id,val/`           @ 1,2/3,4/          @ ,
          `#id,val/`                            @ 1,2/3,4/          @ ,
          a,b/                                  @ NA,NA/1,2/3,4/    @ ,
          Report,,/,,/a,b,c/                    @ 1,2,3/4,5,6/      @ ,
          One/Two/Three/Four//a;b/              @ 1;2/              @ ;
          Made May 5, 2024/a,b,c,d/             @ w,1,2,3/x,4,5,6/  @ ,
          Source:,Bank//land,id,2020,2021/      @ x,a,1,2/y,b,3,4/  @ ,
          Report/land,2020,2021/                @ x,1,2/y,3,4/      @ ,
          Who,,,What,/a,b,c,d,e/                @ v,w,x,1,2/        @ ,
          """)
  void findsTheHeaderAndTheDelimiter(String preamble, String rows, char delimiter)
      throws IOException {
    Records records = table(preamble + rows);

    assertThat(text(records.preamble())).isEqualTo(preamble.replace('/', '\n'));
    assertThat(String.join("", texts(records))).isEqualTo(rows.replace('/', '\n'));
    assertThat(records.delimiter()).isEqualTo(delimiter);
  }

  @Test
  void aByteOrderMarkBeforeAQuotedHeaderIsKept() throws IOException {
    Records records = table(Encoding.UTF_8_MARK + "\"a/b\",c/1,2/");

    assertThat(text(records.preamble())).isEqualTo(Encoding.UTF_8_MARK + "\"a\nb\",c\n");
    assertThat(new Columns(records).find("A\nB").apply(records.next())).isEqualTo("1");
  }

  @Test
  void aHeaderInDoubtIsNotGuessed() throws IOException {
    String oneColumnOfDecimals = "weight\n1,5\n2,5\n";

    assertThatThrownBy(() -> table(oneColumnOfDecimals))
        .hasMessageContainingAll("in:1: cannot tell", "--title-rows 0 or 1");
    assertThat(
            texts(
                open(
                    oneColumnOfDecimals,
                    new Format(Format.Kind.TABLE, true, Format.DETECT, 0, 99))))
        .hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name/Smith, John/Doe, Jane/",
        "full name/Smith, John/Doe, Jane/",
        "tags/red|blue/green|red/blue/",
        "comment/great/fine/slow, but good/nice, thanks/",
        "name,/Ada,x/Bo,y/",
        "name,,/Ada,1,2/Bo,2,3/",
        "user,items/Ada,milk,eggs,tea/Bo,tea,jam,ham/Cy,a/Di,2,b,c/",
        "Exported,2024-01-01/Region,2023,2024/N,1,2/S,3,4/",
        "Mailing list//email/a@x/b@x/",
        "Name,Bank//Date,Amount/1,2/3,4/"
      })
  void rowsThatCouldBeTitlesOrDataAreAnError(String text) {
    assertThatThrownBy(() -> table(text)).hasMessageContaining("--title-rows 0 or");
  }

  @Test
  void aStatedLayoutIsFollowedOrRefused() throws IOException {
    Format oneTitle = new Format(Format.Kind.TABLE, true, ',', 1, 99);

    assertThat(text(open("T\n\na,b\n1,2\n", oneTitle).preamble())).isEqualTo("T\n\na,b\n");
    assertThatThrownBy(() -> open("T\n", oneTitle)).hasMessageContaining("lower --title-rows");
  }

  @Test
  void aDelimiterInDoubtMattersOnlyForColumns() throws IOException {
    Records records = table("a;b, c/x;1,5/");

    assertThatThrownBy(() -> new Columns(records)).hasMessageContaining("could be ',' or ';'");
    assertThat(texts(records)).hasSize(1);
  }

  @Test
  void columnsAreFoundByLooseNameOrNumber() throws IOException {
    Records records = table(" Name ,2,x,X,Gr\u00f6\u00dfe/a, b ,c,d,e/");
    Columns columns = new Columns(records);
    FileRecord row = records.next();

    assertThat(columns.find("name").apply(row)).isEqualTo("a");
    assertThat(columns.find("2").apply(row)).isEqualTo("b");
    assertThat(columns.find("3").apply(row)).isEqualTo("c");
    assertThat(columns.find("X").apply(row)).isEqualTo("d");
    assertThat(columns.find("größe").apply(row)).isEqualTo("e");
    assertThatThrownBy(() -> columns.find("6"))
        .hasMessageContaining("the columns are Name, 2, x, X, Größe");
    assertThatThrownBy(() -> new Columns(table("a,a/1,2/")).find("a"))
        .hasMessageContaining("columns 1 and 2");
  }
}

package io.sampling.files.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sampling.files.Setting;
import io.sampling.files.internal.Bytes;
import io.sampling.files.internal.Settings;
import io.sampling.files.internal.Text;
import io.sampling.files.internal.detect.Part;
import io.sampling.files.internal.scan.Dialect;
import io.sampling.files.internal.scan.Fields;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;

/** Adds the inclusion as a last column to a table, or as a last field to JSON objects. */
public final class NewColumn {
  private static final MathContext DIGITS = new MathContext(15);

  private final Part first;
  private final Dialect dialect;
  private final String name;
  private final int width;
  private final Fields fields;
  private final boolean hasDecimalComma;

  public NewColumn(Part first, Settings settings) throws IOException {
    this.first = first;
    this.dialect = first.dialect;
    this.name = settings.inclusion;
    this.width = first.width();
    this.fields = new Fields(dialect);
    if (first.names().stream().anyMatch(name::equalsIgnoreCase)) {
      throw new IOException(
          first.head.name
              + ": there already is a column \""
              + Text.shown(name)
              + "\"; give "
              + settings.name(Setting.INCLUSION_COLUMN)
              + " another name");
    }
    boolean showsPoints =
        dialect.isTable()
            && first.firstValues(first.indexOf(settings.weight)).stream()
                .anyMatch(value -> value.contains(".") && !value.contains(","));
    hasDecimalComma =
        dialect.delimiter() == ';'
            && (settings.has(Setting.DECIMAL_MARK) ? settings.decimalMark == ',' : !showsPoints);
  }

  /** Returns what is kept above the records, with the name added to the header. */
  public byte[] preamble() {
    if (first.header == null || !dialect.isTable()) {
      return first.preamble;
    }
    boolean needsQuotes =
        name.chars().anyMatch(c -> c == dialect.delimiter() || c == '"' || c < ' ');
    int end = first.headerStart + Text.beforeLineEnd(first.header, 0, first.header.length);
    return insert(
        first.preamble,
        end,
        end,
        dialect.delimiter() + (needsQuotes ? '"' + name.replace("\"", "\"\"") + '"' : name));
  }

  public byte[] addTo(byte[] record, double inclusion) {
    String value = new BigDecimal(inclusion, DIGITS).stripTrailingZeros().toString();
    int end = Text.beforeLineEnd(record, 0, record.length);
    if (!dialect.isTable()) {
      int closing = end - 1;
      while (record[closing] != '}' && record[closing] != ']') {
        closing--;
      }
      String key =
          record[closing] == '}'
              ? '"' + name.replace("\\", "\\\\").replace("\"", "\\\"") + "\":"
              : "";
      int last = closing - 1;
      while (record[last] == ' ') {
        last--;
      }
      return insert(
          record,
          closing,
          closing,
          (record[last] == '{' || record[last] == '[' ? "" : ",") + key + value);
    }
    // A short row is filled up, and a long one loses the blank fields beyond the header's.
    int surplus = width == 0 ? 0 : fields.of(record).size() - width;
    int cut = end;
    for (int left = surplus; left > 0; ) {
      left -= record[--cut] == dialect.delimiter() ? 1 : 0;
    }
    return insert(
        record,
        cut,
        end,
        String.valueOf(dialect.delimiter()).repeat(1 + Math.max(0, -surplus))
            + (hasDecimalComma ? value.replace('.', ',') : value));
  }

  private static byte[] insert(byte[] bytes, int from, int to, String text) {
    Bytes longer = new Bytes(bytes.length + text.length());
    longer.add(bytes, 0, from);
    longer.add(text.getBytes(UTF_8));
    longer.add(bytes, to, bytes.length);
    return longer.toArray();
  }
}

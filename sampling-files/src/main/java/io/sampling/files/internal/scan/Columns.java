package io.sampling.files.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.sampling.files.Setting;
import io.sampling.files.internal.Bytes;
import io.sampling.files.internal.Settings;
import io.sampling.files.internal.Text;
import io.sampling.files.internal.detect.Part;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/** Reads the columns that a job needs from each block, on whichever thread scanned it. */
public final class Columns {
  /** Ends each value of a group. It never occurs in UTF-8. */
  static final int END_OF_VALUE = 0xff;

  private final Settings settings;
  private final int width;

  /** The columns of the group, and then the weight's if there is one. */
  private final List<String> names;

  private final int[] chosen;
  private final Part first;

  /** For JSON, whether each column was in any record. */
  private final AtomicIntegerArray found;

  private volatile boolean hasRead;
  private final int groupColumns;
  private final @Nullable Weights weights;

  public Columns(Part table, Settings settings) throws IOException {
    this.settings = settings;
    this.first = table;
    this.width = table.width();
    this.names = new ArrayList<>(settings.groupColumns());
    this.groupColumns = names.size();
    if (settings.has(Setting.WEIGHTED_BY)) {
      names.add(settings.weight);
    }
    this.chosen = new int[names.size()];
    this.found = new AtomicIntegerArray(names.size());
    for (int i = 0; table.dialect.isTable() && i < chosen.length; i++) {
      chosen[i] = table.indexOf(names.get(i));
    }
    this.weights =
        names.size() > groupColumns
            ? new Weights(table.dialect, settings, table.firstValues(chosen[groupColumns]))
            : null;
  }

  void read(Block block) {
    Values values = block.values;
    values.reserve(block.count);
    if (block.count == 0) {
      return;
    }
    hasRead = true;
    Cells cells = cellsOf(block);
    cells.open(block.data.array, block.starts[0], block.ends[block.count - 1]);
    Notation notation = weights == null ? null : weights.settled();
    for (int i = 0; i < block.count; i++) {
      String fault = cells.moveTo(block.starts[i], block.ends[i]);
      if (fault != null) {
        block.failAt(
            i,
            fault
                + (block.dialect.isTable()
                    ? "; mend the row, or check "
                        + settings.name(Setting.DELIMITER)
                        + " and "
                        + settings.name(Setting.FOOTER_ROWS)
                    : ""));
        return;
      }
      if (groupColumns > 0) {
        readGroup(cells, values, i);
      }
      if (notation != null) {
        cells.select(groupColumns);
        cells.trim();
        values.weights[i] = notation.read(cells.bytes, cells.from, cells.to);
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // a miss only costs time
  private Cells cellsOf(Block block) {
    Values values = block.values;
    if (values.cells == null || values.reader != this || values.dialect != block.dialect) {
      values.cells =
          block.dialect.isTable()
              ? new Fields(block.dialect, chosen, width)
              : new JsonCells(names, found);
      values.reader = this;
      values.dialect = block.dialect;
    }
    return values.cells;
  }

  /**
   * A group is its trimmed values in UTF-8, each ended and then padded with zeros to whole words.
   */
  private void readGroup(Cells cells, Values values, int record) {
    Bytes keys = values.keys;
    int start = keys.size;
    for (int column = 0; column < groupColumns; column++) {
      cells.select(column);
      cells.trim();
      int before = keys.size;
      if (!addValue(cells.bytes, cells.from, cells.to, keys)) {
        byte[] normal = Text.trim(cells.text()).getBytes(UTF_8);
        keys.size = before;
        addValue(normal, 0, normal.length, keys);
      }
    }
    values.hashes[record] = Groups.hash(keys.array, start, keys.size);
    values.keyStarts[record + 1] = keys.size;
  }

  /** Appends a value word by word, and returns whether it is all ASCII. */
  private static boolean addValue(byte[] bytes, int from, int to, Bytes keys) {
    long all = 0;
    for (; to - from >= Long.BYTES; from += Long.BYTES) {
      long word = Bytes.getLong(bytes, from);
      keys.addLong(word);
      all |= word;
    }
    int bits = 8 * (to - from);
    long last =
        from + Long.BYTES <= bytes.length
            ? Bytes.getLong(bytes, from)
            : Bytes.getLong(Arrays.copyOfRange(bytes, from, from + Long.BYTES), 0);
    last &= (1L << bits) - 1;
    keys.addLong(last | (long) END_OF_VALUE << bits);
    return ((all | last) & 0x8080808080808080L) == 0;
  }

  /** Returns a record's weight. Ask for each record in turn, on the job's own thread. */
  public double weight(Block block, int record) throws IOException {
    double weight = block.values.weights[record];
    return Double.isNaN(weight) ? examine(block, record) : weight;
  }

  private double examine(Block block, int record) throws IOException {
    Cells cells = cellsOf(block);
    cells.open(block.data.array, block.starts[record], block.ends[record]);
    cells.moveTo(block.starts[record], block.ends[record]);
    cells.select(groupColumns);
    return requireNonNull(weights).examine(Text.trim(cells.text()), block, record);
  }

  /** Reports what only the last record can settle. */
  void finish() throws IOException {
    for (int i = 0; !first.dialect.isTable() && hasRead && i < names.size(); i++) {
      if (found.get(i) == 0) {
        throw new IOException(
            first.head.name
                + ": no line has the field \""
                + Text.shown(names.get(i))
                + "\"; check its spelling and letter case");
      }
    }
    if (weights != null) {
      weights.checkUnambiguous();
    }
  }
}

package io.sampling.files.internal.scan;

import io.sampling.files.internal.Settings;
import io.sampling.files.internal.open.Head;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes the rows at the top of an input one by one, empty ones too, and reads no further. */
public final class Rows {
  private final Head head;
  private final Scanner scanner;
  private final Block block;

  public Rows(Head head, Dialect dialect, Settings settings) {
    this.head = head;
    this.scanner = Scanner.of(dialect, settings, true);
    this.block = new Block(256, dialect);
  }

  /** Returns the next row with its line end, or null at the end. */
  public byte @Nullable [] next() throws IOException {
    boolean atEnd = head.fill(1) == 0;
    for (int wanted = 256; ; ) {
      int size = Math.min(wanted, head.buffered());
      block.data.size = 0;
      head.copyTo(block.data, size);
      scanner.scan(block, 0, atEnd);
      if (block.count > 0) {
        head.skip(Math.min(block.ends[0], size));
        for (int i = 0; i < block.ends[0]; i++) {
          head.line += scanner.dialect.endsLine(block.data, i) ? 1 : 0;
        }
        return Arrays.copyOf(block.data.array, block.ends[0]);
      } else if (block.fault != null) {
        block.name = head.name;
        block.firstLine = head.line;
        throw new IOException(block.placeOfByte(block.faultIndex) + ": " + block.fault);
      } else if (atEnd) {
        return null;
      }
      wanted = (int) Math.min(2L * size + 256, scanner.settings.longestRecord + 1L);
      atEnd = head.fill(size < 64 << 10 ? size + 1 : wanted) == size;
    }
  }

  /** Returns whether a row would count as a record, as an empty row of a table does not. */
  public boolean isRecord(byte[] row) {
    block.data.size = 0;
    block.data.add(row);
    Scanner.of(scanner.dialect, scanner.settings, false).scan(block, 0, true);
    return block.count > 0;
  }
}

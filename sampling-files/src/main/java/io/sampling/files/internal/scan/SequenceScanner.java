package io.sampling.files.internal.scan;

import io.sampling.files.FileFormat;
import io.sampling.files.Setting;
import io.sampling.files.internal.Bytes;
import io.sampling.files.internal.Settings;

/**
 * FASTQ and FASTA. Sequences and qualities may be wrapped. A line of qualities may start with any
 * character, so a read ends only where its qualities are as long as its sequence.
 */
final class SequenceScanner extends Scanner {
  private static final int INCOMPLETE = -1;

  private final boolean hasQualities;

  SequenceScanner(Dialect dialect, Settings settings) {
    super(dialect, settings);
    this.hasQualities = dialect.format() == FileFormat.FASTQ;
  }

  @Override
  int guessStart(Bytes data) {
    return -1;
  }

  @Override
  void findRecords(Block block, boolean atEnd) {
    byte end = dialect.terminator();
    block.marks.find(block.data.array, block.from, block.data.size, end, end, end);
    block.reserve(block.marks.count);
    char opening = hasQualities ? '@' : '>';
    while (block.lines < block.marks.count) {
      int line = block.lines;
      byte first = firstByte(block, line);
      int next = line + 1;
      if (first == opening) {
        next = hasQualities ? afterRead(block, line, atEnd) : afterSequence(block, line, atEnd);
        if (next == INCOMPLETE) {
          return;
        }
        block.add(start(block, line), start(block, next));
      } else if (length(block, line) > 0 && (hasQualities || first != ';')) {
        fail(block, line, "a record must start with " + opening);
        return;
      }
      block.lines = next;
      block.consumed = start(block, next);
    }
  }

  private static int afterSequence(Block block, int title, boolean atEnd) {
    for (int line = title + 1; line < block.marks.count; line++) {
      if (firstByte(block, line) == '>') {
        return line;
      }
    }
    return atEnd ? block.marks.count : INCOMPLETE;
  }

  private int afterRead(Block block, int title, boolean atEnd) {
    int line = title + 1;
    long owed = 0;
    for (; line < block.marks.count && firstByte(block, line) != '+'; line++) {
      if (firstByte(block, line) == '@') {
        return fail(block, title, "this read has no line that starts with +");
      }
      owed += length(block, line);
    }
    do {
      if (++line >= block.marks.count) {
        return atEnd ? fail(block, title, "the last read is cut short") : INCOMPLETE;
      }
      owed -= length(block, line);
    } while (owed > 0);
    return owed == 0
        ? line + 1
        : fail(block, title, "this read's qualities are not as long as its sequence");
  }

  private int fail(Block block, int line, String problem) {
    block.fail(
        start(block, line),
        problem
            + "; mend the file, or read plain lines with "
            + settings.name(Setting.FORMAT, FileFormat.LINES));
    return INCOMPLETE;
  }

  private static int start(Block block, int line) {
    return line == 0 ? block.from : block.marks.positions[line - 1] + 1;
  }

  private static byte firstByte(Block block, int line) {
    return block.data.array[start(block, line)];
  }

  private static int length(Block block, int line) {
    int end = block.marks.positions[line];
    int length = end - start(block, line);
    return length > 0 && block.data.array[end - 1] == '\r' ? length - 1 : length;
  }
}

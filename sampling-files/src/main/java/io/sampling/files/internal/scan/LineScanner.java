package io.sampling.files.internal.scan;

import io.sampling.files.internal.Settings;

/** Records that end in one byte. */
class LineScanner extends Scanner {
  LineScanner(Dialect dialect, Settings settings) {
    super(dialect, settings);
  }

  @Override
  void findRecords(Block block, boolean atEnd) {
    byte end = dialect.terminator();
    Marks marks = block.marks;
    marks.find(block.data.array, block.from, block.data.size, end, end, end);
    int count = marks.count;
    if (count > 0) {
      block.reserve(count);
      setEnds(marks.positions, count, block.ends);
      block.starts[0] = block.from;
      System.arraycopy(block.ends, 0, block.starts, 1, count - 1);
      block.consumed = block.ends[count - 1];
    }
    block.count = count;
    block.lines = count;
  }

  private static void setEnds(int[] terminators, int count, int[] ends) {
    for (int i = 0; i < count; i++) {
      ends[i] = terminators[i] + 1;
    }
  }
}

package io.sampling.files.internal.scan;

import io.sampling.files.internal.Settings;

/** Lines that are not blank. They are parsed only if a column is needed. */
final class JsonLineScanner extends LineScanner {
  JsonLineScanner(Dialect dialect, Settings settings) {
    super(dialect, settings);
  }

  @Override
  void findRecords(Block block, boolean atEnd) {
    super.findRecords(block, atEnd);
    byte[] bytes = block.data.array;
    int lines = block.count;
    block.count = 0;
    for (int line = 0; line < lines; line++) {
      int first = block.starts[line];
      int last = block.ends[line] - 1;
      while (first <= last && (bytes[last] & 0xff) <= ' ') {
        last--;
      }
      if (first <= last) {
        if ((bytes[first] == '{' && bytes[last] != '}')
            || (bytes[first] == '[' && bytes[last] != ']')) {
          block.doubts.putIfAbsent(Doubt.TORN_JSON, first);
        }
        block.add(first, block.ends[line]);
      }
    }
  }
}

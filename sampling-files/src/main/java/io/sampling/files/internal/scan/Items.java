package io.sampling.files.internal.scan;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.sampling.files.internal.Bytes;
import java.util.List;

/** Records that are made from their positions, and so need not be read. */
public interface Items {
  long size();

  /** Appends an item without a line end. */
  void append(long position, Bytes into);

  /** The numbers from {@code first} on. */
  record Range(long first, long size) implements Items {
    private static final int LONGEST = 20;

    @Override
    public void append(long position, Bytes into) {
      long number = first + position;
      if (number < 0) {
        into.add(Long.toString(number).getBytes(US_ASCII));
        return;
      }
      into.reserve(LONGEST);
      int end = into.size + LONGEST;
      int start = end;
      do {
        into.array[--start] = (byte) ('0' + number % 10);
        number /= 10;
      } while (number > 0);
      into.add(into.array, start, end);
    }
  }

  /** Texts, in UTF-8. */
  record Listed(List<String> texts) implements Items {
    @Override
    public long size() {
      return texts.size();
    }

    @Override
    public void append(long position, Bytes into) {
      into.add(texts.get((int) position).getBytes(UTF_8));
    }
  }
}

package io.sampling.files.internal.scan;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.util.Arrays;

/**
 * Lists where a few chosen bytes occur. Each 64 bytes become one word of bits without a branch, and
 * the bits become positions, as in Langdale and Lemire, "Parsing Gigabytes of JSON per Second"
 * (2019).
 */
final class Marks {
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long LOW_BITS = 0x7f * EACH_BYTE;

  /** Multiplying by this gathers the high bit of each byte into the top byte. */
  private static final long GATHER = 0x0002040810204081L;

  /** Words at a time. They stay in the nearest cache, and loops over them are soon compiled. */
  private static final int SLICE = 256;

  private final long[] words = new long[SLICE];

  int[] positions = new int[0];
  int count;

  /** Finds up to three bytes; repeat one to find fewer. */
  void find(byte[] bytes, int from, int to, int a, int b, int c) {
    count = 0;
    int whole = (to - from) / 64 * 8;
    LongBuffer source =
        ByteBuffer.wrap(bytes, from, to - from).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    for (int done = 0; done < whole; done += SLICE) {
      int length = Math.min(SLICE, whole - done);
      source.get(words, 0, length);
      reserve(8 * length);
      if (a == b && b == c) {
        mark(words, length, a * EACH_BYTE);
      } else {
        mark(words, length, a * EACH_BYTE, b * EACH_BYTE, c * EACH_BYTE);
      }
      count = list(words, length, from + 8 * done, positions, count);
    }
    reserve(64);
    for (int i = from + 8 * whole; i < to; i++) {
      if (bytes[i] == a || bytes[i] == b || bytes[i] == c) {
        positions[count++] = i;
      }
    }
  }

  private void reserve(int more) {
    if (positions.length < count + more + 2) {
      positions = Arrays.copyOf(positions, Math.max(count + more + 2, 2 * positions.length));
    }
  }

  private static void mark(long[] words, int length, long pattern) {
    for (int i = 0; i < length; i++) {
      words[i] = (~nonZero(words[i] ^ pattern) * GATHER) >>> 56;
    }
  }

  private static void mark(long[] words, int length, long a, long b, long c) {
    for (int i = 0; i < length; i++) {
      long word = words[i];
      words[i] = (~(nonZero(word ^ a) & nonZero(word ^ b) & nonZero(word ^ c)) * GATHER) >>> 56;
    }
  }

  /** Returns all ones, but for the high bit of each byte that is zero. */
  private static long nonZero(long word) {
    return ((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS;
  }

  private static int list(long[] marks, int length, int base, int[] positions, int count) {
    for (int i = 0; i < length; i += 8) {
      long bits =
          marks[i]
              | marks[i + 1] << 8
              | marks[i + 2] << 16
              | marks[i + 3] << 24
              | marks[i + 4] << 32
              | marks[i + 5] << 40
              | marks[i + 6] << 48
              | marks[i + 7] << 56;
      int offset = base + 8 * i;
      int next = count;
      count += Long.bitCount(bits);
      do { // two at a time, needed or not, which spares most mispredictions
        positions[next] = offset + Long.numberOfTrailingZeros(bits);
        bits &= bits - 1;
        positions[next + 1] = offset + Long.numberOfTrailingZeros(bits);
        bits &= bits - 1;
        next += 2;
      } while (bits != 0);
    }
    return count;
  }
}

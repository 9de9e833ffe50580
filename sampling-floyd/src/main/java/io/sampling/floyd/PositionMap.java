package io.sampling.floyd;

/** A map from up to k positions in [0, n) to values in [0, n): an array or a table, by density. */
abstract sealed class PositionMap {
  /** An array is used up to this many cells for each position, about what a table would take. */
  private static final int ARRAY_RATIO = 16;

  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final int LARGEST_TABLE = 1 << 30;

  static PositionMap of(long n, int k) {
    return suitsArray(n, k) ? new Array((int) n) : new Table(k);
  }

  /** The nanoseconds to make a map and put k positions. */
  static double cost(long n, long k) {
    if (suitsArray(n, k)) {
      return 12 + 1.0 * k + n / 5.0;
    }
    return k < LARGEST_TABLE / 2 ? 25 + 7.0 * k : Double.POSITIVE_INFINITY;
  }

  private static boolean suitsArray(long n, long k) {
    return n <= LONGEST_ARRAY && n / ARRAY_RATIO <= k;
  }

  /** Returns the value for a position, or {@code absent} if it has none. */
  abstract long get(long position, long absent);

  /** Sets the value for a position, and returns what {@link #get} would have. */
  abstract long put(long position, long value, long absent);

  /** Values are stored inverted, which leaves zero to mean none. */
  private static long decode(long stored, long absent) {
    long isPresent = stored >> 63;
    return (~stored & isPresent) | (absent & ~isPresent);
  }

  private static final class Array extends PositionMap {
    private final int[] values;

    Array(int n) {
      values = new int[n];
    }

    @Override
    long get(long position, long absent) {
      return decode(values[(int) position], absent);
    }

    @Override
    long put(long position, long value, long absent) {
      long before = get(position, absent);
      values[(int) position] = (int) ~value;
      return before;
    }
  }

  /** Open addressing. Positions are random, so their low bits serve as the hash. */
  private static final class Table extends PositionMap {
    private final long[] positions;
    private final long[] values;

    Table(int k) {
      if (k >= LARGEST_TABLE / 2) {
        throw new IllegalArgumentException(
            "k is " + k + ", too many positions for one table; use the strategy vitter-d");
      }
      positions = new long[Integer.highestOneBit(k | 1) * 4];
      values = new long[positions.length];
    }

    @Override
    long get(long position, long absent) {
      return decode(values[find(position)], absent);
    }

    @Override
    long put(long position, long value, long absent) {
      int cell = find(position);
      long before = decode(values[cell], absent);
      positions[cell] = position;
      values[cell] = ~value;
      return before;
    }

    private int find(long position) {
      int mask = values.length - 1;
      int cell = (int) position & mask;
      while (values[cell] != 0 && positions[cell] != position) {
        cell = (cell + 1) & mask;
      }
      return cell;
    }
  }
}

package io.sampling.floyd;

/** A set of up to k positions from [0, n): a word, a bitmap or a table, by density. */
abstract sealed class PositionSet {
  /** A bitmap is used up to this many bits for each position, about what a table would take. */
  private static final int BITMAP_RATIO = 256;

  static PositionSet of(int n, int k) {
    if (n <= Long.SIZE) {
      return new Word();
    }
    return n / BITMAP_RATIO <= k ? new Bitmap(n) : new Table(k);
  }

  /** The nanoseconds to make a set and add k positions. */
  static double cost(long n, long k) {
    if (n > Integer.MAX_VALUE) {
      return PositionMap.cost(n, k);
    }
    if (n <= Long.SIZE) {
      return 10 + 0.7 * k;
    }
    return 15 + (n / BITMAP_RATIO <= k ? 0.7 * k + n / 200.0 : 2.0 * k);
  }

  /** Adds a position, and returns whether it is new. */
  abstract boolean add(int position);

  /** Returns 1 if the position is present and 0 if not, for loops that must not branch. */
  abstract int count(int position);

  /** Lets later sets reuse this one's memory. */
  void release() {}

  /**
   * Adds the positions from index {@code from} on, and closes the gaps where one was not new.
   *
   * @return the index after the last new position
   */
  int addAndKeepNew(int[] positions, int from) {
    int kept = from;
    for (int i = from; i < positions.length; i++) {
      int position = positions[i];
      if (add(position)) {
        positions[kept++] = position;
      }
    }
    return kept;
  }

  private static final class Word extends PositionSet {
    private long bits;

    @Override
    boolean add(int position) {
      long before = bits;
      bits |= 1L << position;
      return bits != before;
    }

    @Override
    int count(int position) {
      return (int) (bits >>> position) & 1;
    }
  }

  private static final class Bitmap extends PositionSet {
    private final long[] words;

    Bitmap(int n) {
      words = Scratch.borrow((n >>> 6) + 1);
    }

    @Override
    void release() {
      Scratch.giveBack(words);
    }

    @Override
    boolean add(int position) {
      long before = words[position >>> 6];
      words[position >>> 6] = before | 1L << position;
      return (before & 1L << position) == 0;
    }

    @Override
    int count(int position) {
      return (int) (words[position >>> 6] >>> position) & 1;
    }

    /** In a dense sample repeats are too common to predict, so this form has no branch. */
    @Override
    int addAndKeepNew(int[] positions, int from) {
      int kept = from;
      for (int i = from; i < positions.length; i++) {
        int position = positions[i];
        long before = words[position >>> 6];
        words[position >>> 6] = before | 1L << position;
        positions[kept] = position;
        kept += (int) (~before >>> position) & 1;
      }
      return kept;
    }
  }

  /** Open addressing. Positions are random, so their low bits serve as the hash. */
  private static final class Table extends PositionSet {
    /** Each position is stored inverted, which leaves zero to mean a free cell. */
    private final int[] cells;

    Table(int k) {
      cells = new int[Integer.highestOneBit(k | 1) * 8];
    }

    @Override
    boolean add(int position) {
      int cell = find(position);
      boolean isNew = cells[cell] == 0;
      cells[cell] = ~position;
      return isNew;
    }

    @Override
    int count(int position) {
      return cells[find(position)] >>> 31;
    }

    private int find(int position) {
      int mask = cells.length - 1;
      int cell = position & mask;
      while (cells[cell] != 0 && cells[cell] != ~position) {
        cell = (cell + 1) & mask;
      }
      return cell;
    }
  }
}

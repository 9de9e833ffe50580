package io.sampling.api;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Rounds the table of quotas, row × column / total, without bias and with both margins held.
 *
 * <p>The cells that are not whole are the edges of a graph on the rows and columns. Around a cycle,
 * adding an amount to every other cell and taking it from the others keeps all margins. The amount
 * goes as far as makes a cell whole, up or down, with the chances that leave every mean as it was.
 * Edges join a forest one by one, and each cycle is broken as it closes. Since the margins are
 * whole, no row or column can be left with just one edge, so the forest ends empty.
 *
 * <p>Cox, "A Constructive Procedure for Unbiased Controlled Rounding", Journal of the American
 * Statistical Association 82, 1987.
 */
final class Rounding {
  private static final int NONE = -1;

  private final int rows;
  private final long total;
  private final RandomGenerator random;
  private final long[][] cells;

  /** Each node's parent, and the fraction of the cell between them in units of 1/total. */
  private final int[] parent;

  private final long[] fraction;

  private Rounding(int rows, int columns, long total, RandomGenerator random) {
    this.rows = rows;
    this.total = total;
    this.random = random;
    cells = new long[rows][columns];
    parent = new int[rows + columns];
    fraction = new long[rows + columns];
    Arrays.fill(parent, NONE);
  }

  static long[][] of(long[] rows, long[] columns, long total, RandomGenerator random) {
    Rounding rounding = new Rounding(rows.length, columns.length, total, random);
    for (int row = 0; row < rows.length && total > 0; row++) {
      for (int column = 0; column < columns.length; column++) {
        long whole = quotient(rows[row], columns[column], total);
        long rest = rows[row] * columns[column] - whole * total; // right even if both overflow
        rounding.cells[row][column] = whole;
        if (rest != 0) {
          rounding.join(row, rows.length + column, rest);
        }
      }
    }
    return rounding.cells;
  }

  private static long quotient(long a, long b, long divisor) {
    return Math.multiplyHigh(a, b) == 0 && a * b >= 0
        ? a * b / divisor
        : BigInteger.valueOf(a)
            .multiply(BigInteger.valueOf(b))
            .divide(BigInteger.valueOf(divisor))
            .longValueExact();
  }

  private void join(int row, int column, long rest) {
    makeRoot(row);
    int root = column;
    while (parent[root] != NONE) {
      root = parent[root];
    }
    parent[row] = column;
    fraction[row] = rest;
    if (root == row) {
      breakCycle(row);
    }
  }

  private void makeRoot(int node) {
    int child = NONE;
    long carried = 0;
    while (node != NONE) {
      int next = parent[node];
      long own = fraction[node];
      parent[node] = child;
      fraction[node] = carried;
      child = node;
      carried = own;
      node = next;
    }
  }

  /** The edges that leave rows rise as those that leave columns fall. */
  private void breakCycle(int start) {
    long up = total;
    long down = total;
    int node = start;
    do {
      long room = node < rows ? total - fraction[node] : fraction[node];
      up = Math.min(up, room);
      down = Math.min(down, total - room);
      node = parent[node];
    } while (node != start);
    long amount = Draws.below(random, up + down) < down ? up : -down;
    do {
      int next = parent[node];
      fraction[node] += node < rows ? amount : -amount;
      if (fraction[node] == 0 || fraction[node] == total) {
        cells[Math.min(node, next)][Math.max(node, next) - rows] += fraction[node] / total;
        parent[node] = NONE;
      }
      node = next;
    } while (node != start);
  }
}

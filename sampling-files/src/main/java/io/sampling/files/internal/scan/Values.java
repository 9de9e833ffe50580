package io.sampling.files.internal.scan;

import org.jspecify.annotations.Nullable;

/** What {@link Columns} read from the records of one block. */
public final class Values {
  final Labels strata = new Labels();
  final Labels units = new Labels();

  /** Each record's weight, or NaN if that needs a closer look; or else its key's position. */
  double[] numbers = {};

  /** The splitter that goes with this block, and what it was made for. */
  @Nullable Cells cells;

  @Nullable Columns reader;
  @Nullable Dialect dialect;

  Values() {}

  /** Returns the position of a record's key. */
  public double position(int record) {
    return numbers[record];
  }
}

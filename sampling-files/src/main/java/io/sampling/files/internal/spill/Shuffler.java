package io.sampling.files.internal.spill;

import io.sampling.api.Draws;
import io.sampling.files.internal.Bytes;
import io.sampling.files.internal.Sink;
import java.io.IOException;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Shuffles any number of records, by sorting them by random keys. Records that draw the same key
 * are shuffled among themselves, so the procedure treats all alike and every order is exactly as
 * likely.
 */
public final class Shuffler implements Sink {
  private final Sorter sorter;
  private final RandomGenerator random;
  private final int keyBits;

  /** The records of the current key. */
  private final Bytes tied = new Bytes(256);

  private int[] starts = new int[8];
  private int count;
  private long key;

  public Shuffler(Scratch scratch, RandomGenerator random) {
    this(scratch, random, 48);
  }

  /** For tests: ties are rare unless the keys are short. */
  Shuffler(Scratch scratch, RandomGenerator random, int keyBits) {
    this.sorter = new Sorter(scratch);
    this.random = random;
    this.keyBits = keyBits;
  }

  @Override
  public void write(byte[] bytes, int from, int to) throws IOException {
    sorter.add(Draws.word(random) >>> -keyBits, bytes, from, to);
  }

  /** Writes all records. Call it once. */
  public void drain(Sink out) throws IOException {
    sorter.drain(
        (next, bytes, from, to) -> {
          if (next != key) {
            writeTied(out);
            key = next;
          }
          tied.add(bytes, from, to);
          starts = ++count < starts.length ? starts : Arrays.copyOf(starts, 2 * count);
          starts[count] = tied.size;
        });
    writeTied(out);
  }

  private void writeTied(Sink out) throws IOException {
    if (count == 1) {
      out.write(tied.array, 0, tied.size);
    } else {
      int[] order = new int[count];
      for (int i = 0; i < count; i++) {
        int partner = Draws.below(random, i + 1);
        order[i] = order[partner];
        order[partner] = i;
      }
      for (int record : order) {
        out.write(tied.array, starts[record], starts[record + 1]);
      }
    }
    count = 0;
    tied.size = 0;
  }
}

package io.sampling.cli;

import io.sampling.api.Population;
import io.sampling.api.SkippingIterator;
import io.sampling.api.Trait;
import io.sampling.files.internal.FileRecord;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the records that were not chosen, in source order.
 *
 * <p>Which those are is usually known only at the end, and a pipe cannot be read twice, so every
 * record is copied to a scratch file on its way to the sampler. Under --rate a skipped record is
 * out for good, and is written at once.
 */
final class Rest implements Closeable {
  private final Output out;
  private final byte[] preamble;
  private final Population<FileRecord> population;
  private final boolean streams;
  private final LongStream.Builder chosen = LongStream.builder();
  private @Nullable Watcher watcher;
  private @Nullable FileChannel spool;

  Rest(Output out, byte[] preamble, Population<FileRecord> population, boolean streams) {
    this.out = out;
    this.preamble = preamble;
    this.population = population;
    this.streams = streams;
  }

  /** Returns the population to sample, which gives the same sample as the original would. */
  Population<FileRecord> watched() throws IOException {
    out.write(preamble);
    if (!streams && population.traits().contains(Trait.RANDOM_ACCESS)) {
      return population;
    }
    DataOutputStream copy = null;
    if (!streams) {
      Path scratch = Files.createTempFile(out.scratchFolder(), ".jsample-", "");
      spool =
          FileChannel.open(
              scratch,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      copy =
          new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(spool), 1 << 16));
    }
    watcher = new Watcher(population.iterator(), copy);
    return Population.of(watcher);
  }

  void exclude(FileRecord record) {
    if (!streams) {
      chosen.add(record.position());
    }
  }

  void finish() throws IOException {
    long[] excluded = chosen.build().sorted().toArray();
    LongPredicate isRest = position -> Arrays.binarySearch(excluded, position) < 0;
    if (watcher == null) {
      for (long position = 0; position < population.size().orElseThrow(); position++) {
        if (isRest.test(position)) {
          out.write(population.get(position).bytes());
        }
      }
    } else {
      long count = watcher.drain();
      if (spool != null) {
        replay(spool, count, isRest);
      }
    }
    out.finish();
  }

  private void replay(FileChannel file, long count, LongPredicate isRest) throws IOException {
    DataInputStream in =
        new DataInputStream(
            new BufferedInputStream(Channels.newInputStream(file.position(0)), 1 << 16));
    for (long position = 0; position < count; position++) {
      byte[] record = new byte[in.readInt()];
      in.readFully(record);
      if (isRest.test(position)) {
        out.write(record);
      }
    }
  }

  void commit() throws IOException {
    out.commit();
  }

  @Override
  public void close() throws IOException {
    try (out) {
      if (spool != null) {
        spool.close();
      }
    }
  }

  private final class Watcher implements SkippingIterator<FileRecord> {
    private final Iterator<FileRecord> records;
    private final @Nullable DataOutputStream copy;
    private long count;

    Watcher(Iterator<FileRecord> records, @Nullable DataOutputStream copy) {
      this.records = records;
      this.copy = copy;
    }

    @Override
    public boolean hasNext() {
      return records.hasNext();
    }

    @Override
    public FileRecord next() {
      FileRecord record = records.next();
      count++;
      try {
        if (copy != null) {
          copy.writeInt(record.bytes().length);
          copy.write(record.bytes());
        }
      } catch (IOException e) {
        throw out.described(e);
      }
      return record;
    }

    @Override
    public long skip(long wanted) {
      long skipped = 0;
      for (; skipped < wanted && hasNext(); skipped++) {
        byte[] record = next().bytes();
        if (copy == null) {
          out.write(record);
        }
      }
      return skipped;
    }

    /** Reads what the sampler left unread, and returns the number of all records. */
    long drain() {
      skip(Long.MAX_VALUE);
      try {
        if (copy != null) {
          copy.flush();
        }
      } catch (IOException e) {
        throw out.described(e);
      }
      return count;
    }
  }
}

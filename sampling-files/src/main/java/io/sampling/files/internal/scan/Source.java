package io.sampling.files.internal.scan;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The records of a job. */
public interface Source extends Closeable {
  /** Returns the next block, which is valid until the next call, or null at the end. */
  @Nullable Block next() throws IOException;

  /** Starts again, for a job that said it would. It has read all records, or none. */
  void rewind() throws IOException;
}

package io.sampling.files.internal.choose;

import io.sampling.files.internal.Sink;
import io.sampling.files.internal.scan.ItemSource;
import java.io.IOException;

/** Records that can be fetched by a handle. Handles grow in source order. */
interface Store {
  /** Writes a record, and returns its position in the source. */
  long write(long handle, Sink out) throws IOException;

  /** Draws a record into the processor's cache, and returns anything that depends on it. */
  default int touch(long handle) {
    return 0;
  }

  /** Returns whether fetching in any order would be slow. */
  default boolean isOnDisk() {
    return false;
  }

  /** The handle of an item is its position. */
  static Store of(ItemSource items) {
    return (handle, out) -> {
      items.write(handle, out);
      return handle;
    };
  }
}

package io.sampling.files.internal.choose;

import io.sampling.files.internal.Sink;
import io.sampling.files.internal.scan.ItemSource;
import java.io.IOException;

/** Records that can be fetched by a handle. Handles grow in source order. */
interface Store {
  void write(long handle, Sink out) throws IOException;

  /** Returns the record's position in the source. */
  long position(long handle) throws IOException;

  /** Returns whether fetching in any order would be slow. */
  boolean isOnDisk();

  /** The handle of an item is its position. */
  static Store of(ItemSource items) {
    return new Store() {
      @Override
      public void write(long handle, Sink out) throws IOException {
        items.write(handle, out);
      }

      @Override
      public long position(long handle) {
        return handle;
      }

      @Override
      public boolean isOnDisk() {
        return false;
      }
    };
  }
}

package io.sampling.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The validation that both kinds of snapshot share. */
final class Snapshots {
  private Snapshots() {}

  /** Unlike {@link List#copyOf}, this allows null items. */
  static <T extends @Nullable Object> List<T> copy(List<T> items) {
    return Collections.unmodifiableList(new ArrayList<>(items));
  }

  static void check(int version, int newest, int capacity, long count) {
    if (version > newest) {
      throw new IllegalArgumentException(
          "the snapshot has format version "
              + version
              + " but this release reads up to "
              + newest
              + "; upgrade the library");
    }
    if (version < 1 || capacity < 0 || count < 0) {
      throw damaged("version " + version + ", k = " + capacity + " and count " + count);
    }
  }

  static IllegalArgumentException damaged(String contents) {
    return new IllegalArgumentException(
        "the snapshot is damaged: it has " + contents + "; restore it from an intact copy");
  }
}

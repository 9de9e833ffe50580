package io.sampling.api;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of a {@link WeightedReservoir}, immutable, and serializable if its items are.
 *
 * @param version the format, at most {@link #VERSION}; later releases read every earlier format
 * @param capacity the reservoir's k
 * @param count the number of items seen, those of weight zero included
 * @param items the items kept, in source order
 * @param keys for each item, ln(E / weight) with E a standard exponential draw; the items kept are
 *     those with the smallest keys
 */
@SuppressWarnings("serial") // the constructor copies both lists into serializable ones
public record WeightedSnapshot<T extends @Nullable Object>(
    int version, int capacity, long count, List<T> items, List<Double> keys)
    implements Serializable {
  /** The format that this release writes. */
  public static final int VERSION = 1;

  /**
   * Validates the components, on deserialization too.
   *
   * @throws IllegalArgumentException if the version is unknown or the components disagree
   */
  public WeightedSnapshot {
    items = Snapshots.copy(items);
    keys = Snapshots.copy(keys);
    Snapshots.check(version, VERSION, capacity, count);
    if (items.size() > Math.min(capacity, count) || keys.size() != items.size()) {
      throw Snapshots.damaged(
          items.size()
              + " items and "
              + keys.size()
              + " keys for k = "
              + capacity
              + " and count "
              + count);
    }
    for (Double key : keys) {
      // No weight is beyond e^±745, and no draw beyond e^±100.
      if (key == null || !(Math.abs(key) < 1000)) {
        throw Snapshots.damaged("the key " + key);
      }
    }
  }
}

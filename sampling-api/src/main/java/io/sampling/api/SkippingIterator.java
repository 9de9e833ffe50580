package io.sampling.api;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * An iterator that can pass over items without building them, as a file can by counting line ends.
 * Wherever this library takes an {@link Iterator}, it calls {@link #next} on one of these only for
 * items that enter the sample.
 */
public interface SkippingIterator<T extends @Nullable Object> extends Iterator<T> {
  /**
   * Passes over {@code count} items, or all that are left if those are fewer.
   *
   * @param count zero or more; it may be as large as {@link Long#MAX_VALUE}
   * @return the number passed over, which is less than {@code count} only at the end
   */
  long skip(long count);
}

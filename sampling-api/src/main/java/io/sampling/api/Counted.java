package io.sampling.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A uniform sample, and the number of items that it was taken from. */
record Counted<T extends @Nullable Object>(List<T> sample, long count) {}

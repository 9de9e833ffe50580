/**
 * What strategies and their callers share.
 *
 * <p>A {@link io.sampling.api.SamplingStrategy} chooses positions in a {@link
 * io.sampling.api.Population}. It never compares, hashes or copies items, so duplicates and nulls
 * are sampled like anything else. No other argument may be null.
 */
@NullMarked
package io.sampling.api;

import org.jspecify.annotations.NullMarked;

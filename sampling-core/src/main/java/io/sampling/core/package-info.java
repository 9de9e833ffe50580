/** {@link io.sampling.core.Sampler}, which picks the quickest strategy for each request. */
@NullMarked
package io.sampling.core;

import org.jspecify.annotations.NullMarked;

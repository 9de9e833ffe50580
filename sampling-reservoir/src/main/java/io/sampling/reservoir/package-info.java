/** One-pass strategies: Algorithms R and L, weighted sampling and Bernoulli sampling. */
@NullMarked
package io.sampling.reservoir;

import org.jspecify.annotations.NullMarked;

/** Implement {@link io.sampling.testkit.StrategyConformance} to test a strategy. */
@NullMarked
package io.sampling.testkit;

import org.jspecify.annotations.NullMarked;

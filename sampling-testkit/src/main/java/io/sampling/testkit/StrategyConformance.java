package io.sampling.testkit;

import io.sampling.api.SamplingStrategy;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * The conformance suite. The strategy's kind, the traits it needs and its costs select the tests.
 *
 * <pre>{@code
 * class MyStrategyTest implements StrategyConformance {
 *   public SamplingStrategy strategy() {
 *     return new MyStrategy();
 *   }
 * }
 * }</pre>
 *
 * <p>Seeds are fixed, so the verdict on a strategy never changes from run to run. The suite makes
 * fewer than 1,000 statistical comparisons at the level 10^-8 each, so it rejects a correct
 * strategy with probability below 10^-5. The system property {@code sampling.testkit.depth}
 * multiplies the number of trials; 100 finds biases ten times smaller.
 */
public interface StrategyConformance {
  /** Returns the strategy to test. */
  SamplingStrategy strategy();

  /** Returns the tests that apply to the strategy. JUnit calls this. */
  @TestFactory
  default Stream<DynamicTest> conformance() {
    return Suite.of(strategy());
  }
}

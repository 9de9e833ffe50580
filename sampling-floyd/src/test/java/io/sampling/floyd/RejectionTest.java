package io.sampling.floyd;

import io.sampling.api.SamplingStrategy;
import io.sampling.testkit.StrategyConformance;

class RejectionTest implements StrategyConformance {
  @Override
  public SamplingStrategy strategy() {
    return new Rejection();
  }
}

package io.sampling.vitter;

import io.sampling.api.SamplingStrategy;
import io.sampling.testkit.StrategyConformance;

class VitterZTest implements StrategyConformance {
  @Override
  public SamplingStrategy strategy() {
    return new VitterZ();
  }
}

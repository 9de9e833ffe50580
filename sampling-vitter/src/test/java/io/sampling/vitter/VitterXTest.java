package io.sampling.vitter;

import io.sampling.api.SamplingStrategy;
import io.sampling.testkit.StrategyConformance;

class VitterXTest implements StrategyConformance {
  @Override
  public SamplingStrategy strategy() {
    return new VitterX();
  }
}

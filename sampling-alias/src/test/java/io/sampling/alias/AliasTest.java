package io.sampling.alias;

import io.sampling.api.SamplingStrategy;
import io.sampling.testkit.StrategyConformance;

class AliasTest implements StrategyConformance {
  @Override
  public SamplingStrategy strategy() {
    return new Alias();
  }
}

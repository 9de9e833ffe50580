package io.sampling.floyd;

import io.sampling.api.SamplingStrategy;
import io.sampling.testkit.StrategyConformance;

class FloydTest implements StrategyConformance {
  @Override
  public SamplingStrategy strategy() {
    return new Floyd();
  }
}

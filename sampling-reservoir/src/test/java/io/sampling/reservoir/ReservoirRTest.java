package io.sampling.reservoir;

import io.sampling.api.SamplingStrategy;
import io.sampling.testkit.StrategyConformance;

class ReservoirRTest implements StrategyConformance {
  @Override
  public SamplingStrategy strategy() {
    return new ReservoirR();
  }
}

package io.sampling.reservoir;

import io.sampling.api.SamplingStrategy;
import io.sampling.testkit.StrategyConformance;

class VarOptTest implements StrategyConformance {
  @Override
  public SamplingStrategy strategy() {
    return new VarOpt();
  }
}

package com.example.pair;

import io.sampling.api.SamplingStrategy;
import io.sampling.testkit.StrategyConformance;

class PairTest implements StrategyConformance {
  @Override
  public SamplingStrategy strategy() {
    return new Pair();
  }
}

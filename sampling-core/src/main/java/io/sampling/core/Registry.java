package io.sampling.core;

import io.sampling.api.SamplingStrategy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Remembers the discovered strategies, so that making a sampler is cheap. */
final class Registry {
  private static volatile @Nullable List<SamplingStrategy> ofOwnLoader;

  private Registry() {}

  static List<SamplingStrategy> strategies() {
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    if (context != null && context != SamplingStrategy.class.getClassLoader()) {
      return SamplingStrategy.discover(); // remembering these would keep their loader alive
    }
    List<SamplingStrategy> strategies = ofOwnLoader;
    if (strategies == null) {
      strategies = SamplingStrategy.discover();
      ofOwnLoader = strategies;
    }
    return strategies;
  }
}

package com.example.pair;

import io.sampling.api.SamplingStrategy;
import io.sampling.core.Sampler;
import java.util.List;

/** Shows that the selector finds the plug-in, and chooses it where it is cheapest. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Sampler sampler = Sampler.create();
    List<String> letters = List.of("A", "B", "C", "D", "E", "F");

    System.out.println(sampler.strategies().stream().map(SamplingStrategy::id).toList());
    System.out.println(
        sampler.explain(letters, 2).strategyId() + ": " + sampler.sample(letters, 2));
  }
}

package io.sampling.bench;

import io.sampling.api.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An item with a weight. */
public record Weighed(double weight) {
  /** Returns n items with exponential weights. */
  static List<Weighed> list(int n, RandomGenerator random) {
    return Stream.generate(() -> new Weighed(Draws.exponential(random)))
        .limit(n)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}

package com.example.stream;

import io.sampling.api.Order;
import io.sampling.api.Population;
import io.sampling.api.Xoshiro256PlusPlus;
import io.sampling.vitter.VitterZ;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Algorithm Z on a stream of unknown length, with no selector and no third-party jar. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Supplier<Stream<Integer>> sevens = () -> Stream.iterate(7, i -> i < 1_000_000, i -> i + 7);
    VitterZ z = new VitterZ();

    System.out.println("any five: " + z.sample(Population.of(sevens.get()), 5));
    System.out.println(
        "seed 42: "
            + z.sample(
                Population.of(sevens.get()), 5, Order.SOURCE, Xoshiro256PlusPlus.seeded(42)));
  }
}

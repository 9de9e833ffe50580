package io.sampling.testkit;

import static io.sampling.testkit.Suite.check;
import static io.sampling.testkit.Suite.refuses;
import static io.sampling.testkit.WeightedChecks.MIXED;

import io.sampling.api.Order;
import io.sampling.api.WeightedAccumulator;
import io.sampling.api.WeightedPicksStrategy;
import io.sampling.api.WeightedTableStrategy;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares weighted picks with replacement, from a table or in one pass, with their exact law. */
final class PickChecks {
  /** Prepares weights, for any number of samples of k picks. */
  private interface Picker {
    Supplier<List<Integer>> prepare(double[] weights, int k, RandomGenerator random);
  }

  private final Picker picker;
  private final Consumer<RandomGenerator> ownContract;

  private PickChecks(Picker picker, Consumer<RandomGenerator> ownContract) {
    this.picker = picker;
    this.ownContract = ownContract;
  }

  /** A single pick is made alone, and more in bulk. */
  static PickChecks of(WeightedTableStrategy strategy) {
    return new PickChecks(
        (weights, k, random) -> {
          double[] given = weights.clone();
          WeightedTableStrategy.Table table = strategy.table(given);
          check(Arrays.equals(given, weights), () -> "the strategy changed the weights");
          Arrays.fill(given, 1);
          return () -> {
            int[] picks = new int[k];
            table.fill(picks, random);
            return k == 1 ? List.of(table.pick(random)) : IntStream.of(picks).boxed().toList();
          };
        },
        random -> {
          refuses("only zero weights", () -> strategy.table(new double[3]));
          refuses("no weights", () -> strategy.table(new double[0]));
        });
  }

  static PickChecks of(WeightedPicksStrategy strategy) {
    return new PickChecks(
        (weights, k, random) ->
            () ->
                feed(strategy.<Integer>picks(k, Order.RANDOM, random), weights, 0, weights.length)
                    .sample(),
        random -> {
          List<Integer> inOrder =
              feed(strategy.<Integer>picks(50, Order.SOURCE, random), MIXED, 0, MIXED.length)
                  .sample();
          check(
              inOrder.size() == 50 && inOrder.equals(inOrder.stream().sorted().toList()),
              () -> "in source order came " + inOrder);
          check(
              feed(strategy.<Integer>picks(2, Order.RANDOM, random), new double[3], 0, 3)
                  .sample()
                  .isEmpty(),
              () -> "a zero weight was picked");
          refuses("a negative k", () -> strategy.picks(-1, Order.RANDOM, random));
        });
  }

  /** Offers positions with their weights, every other one by way of {@code trySkip}. */
  static <A extends WeightedAccumulator<Integer>> A feed(
      A accumulator, double[] weights, int from, int to) {
    for (int i = from; i < to; i++) {
      if (i % 2 == 0 || !accumulator.trySkip(weights[i])) {
        accumulator.add(i, weights[i]);
      }
    }
    return accumulator;
  }

  void addTo(Suite suite) {
    long trials = suite.trials(60_000);
    for (int k : new int[] {0, 1, 2, 3}) {
      suite.add("all samples of " + k, random -> compare(MIXED, 1, k, trials, random));
    }
    for (double scale : WeightedChecks.SCALES) {
      suite.add("weights times " + scale, random -> compare(MIXED, scale, 2, trials, random));
    }
    double[] many = IntStream.range(0, 200).mapToDouble(i -> i * 7 % 11).toArray();
    suite.add("many items", random -> compare(many, 1, 1, trials, random));
    suite.add(
        "many picks",
        random -> {
          Iterator<Integer> picks = picker.prepare(many, (int) trials, random).get().iterator();
          ExactLaw.weightedDraws(many, 1)
              .assertFits("one of many picks", trials, () -> List.of(picks.next()));
        });
    double[] farApart = {Double.MIN_VALUE, Double.MAX_VALUE / 3, 1, Double.MAX_VALUE};
    suite.add(
        "weights far apart",
        random ->
            ExactLaw.of(Map.of(List.of(1), 0.25, List.of(3), 0.75))
                .assertFits("a pick", trials, picker.prepare(farApart, 1, random)));
    suite.add(
        "bad input",
        random -> {
          for (double bad : WeightedChecks.BAD) {
            refuses(
                "the weight " + bad, () -> picker.prepare(new double[] {1, bad}, 1, random).get());
          }
          ownContract.accept(random);
        });
  }

  private void compare(double[] weights, double scale, int k, long trials, RandomGenerator random) {
    double total = DoubleStream.of(weights).sum();
    Map<List<Integer>, Double> law = Map.of(List.of(), 1.0);
    for (int pick = 0; pick < k; pick++) {
      Map<List<Integer>, Double> longer = new LinkedHashMap<>();
      law.forEach(
          (picks, chance) -> {
            for (int next = 0; next < weights.length; next++) {
              longer.put(
                  Stream.concat(picks.stream(), Stream.of(next)).toList(),
                  chance * weights[next] / total);
            }
          });
      law = longer;
    }
    double[] scaled = DoubleStream.of(weights).map(weight -> weight * scale).toArray();
    ExactLaw.of(law).assertFits(k + " picks", trials, picker.prepare(scaled, k, random));
  }
}

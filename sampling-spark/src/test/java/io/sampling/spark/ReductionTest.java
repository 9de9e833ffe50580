package io.sampling.spark;

import io.sampling.testkit.ExactLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Runs the steps of the tree without Spark, for far more trials than jobs could give. Statistical
 * tests use the seeds 0, 1, 2, … and the level 10^-8.
 */
class ReductionTest {
  private static final int[] ENDS = {0, 4, 4, 5, 7};

  private long seed;

  private static List<Integer> twoLevels(Reduction<Integer> reduction) {
    List<Partial<Integer>> parts = new ArrayList<>();
    for (int i = 0; i < ENDS.length; i++) {
      try {
        parts.add(reduction.scan(i, IntStream.range(i == 0 ? 0 : ENDS[i - 1], ENDS[i]).iterator()));
      } catch (Exception e) {
        throw new AssertionError(e);
      }
    }
    Partial<Integer> left = reduction.merge(parts.subList(0, 4), reduction.generator(1, 0));
    Partial<Integer> right = reduction.merge(parts.subList(4, 5), reduction.generator(1, 1));
    return reduction.finish(reduction.merge(List.of(left, right), reduction.generator(2, 0)));
  }

  @Test
  void skewedAndEmptyPartitionsGiveEveryOrderingTheSameChance() {
    ExactLaw.orderings(7, 3)
        .assertFits("3 of 7", 200_000, () -> twoLevels(new UniformReduction<>(3, seed++)));
  }

  @Test
  void weightedDrawsFollowTheirExactLaw() {
    double[] weights = {1, 0, 4, 2, 9, 1, 3};

    ExactLaw.weightedDraws(weights, 2)
        .assertFits(
            "2 by weight",
            100_000,
            () -> twoLevels(new WeightedReduction<Integer>(2, seed++, i -> weights[i], "w")));
  }

  @Test
  void equalPartitionsKeepUnrelatedPositions() {
    ExactLaw.orderings(16, 1)
        .assertFits(
            "two partitions",
            20_000,
            () -> {
              UniformReduction<Integer> reduction = new UniformReduction<>(1, seed++);
              IntFunction<Integer> pick =
                  i -> reduction.finish(reduction.scan(i, IntStream.range(0, 4).iterator())).get(0);
              return List.of(4 * pick.apply(0) + pick.apply(1));
            });
  }
}

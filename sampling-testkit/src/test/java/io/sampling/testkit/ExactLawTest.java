package io.sampling.testkit;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sampling.api.Draws;
import io.sampling.api.Xoshiro256PlusPlus;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class ExactLawTest {
  private final RandomGenerator random = Xoshiro256PlusPlus.seeded(1);

  @Test
  void saysWhichOutcomeIsOffAndByHowMuch() {
    ExactLaw<Integer> die = ExactLaw.orderings(4, 1).map(one -> one.get(0));
    AtomicInteger turn = new AtomicInteger();

    assertThatThrownBy(() -> die.assertFits("a die", 1000, () -> turn.getAndIncrement() % 5 % 4))
        .hasMessageStartingWith("a die: 0 came up 400 times where 250.0 were expected");
  }

  @Test
  void rejectsAnImpossibleOutcomeAtOnce() {
    assertThatThrownBy(() -> ExactLaw.subsets(3, 2).assertFits("pairs", 100, () -> Set.of(1)))
        .hasMessage("pairs: [1] came up, but is impossible");
  }

  @Test
  void weightedDrawsFollowTheHandComputedLaw() {
    // Of the weights 1, 1 and 2, the last comes second with probability 2 × 1/4 × 2/3.
    ExactLaw<Boolean> lastIsSecond =
        ExactLaw.weightedDraws(new double[] {1, 1, 2}, 2).map(drawn -> drawn.get(1) == 2);

    lastIsSecond.assertFits("a third", 100_000, () -> Draws.below(random, 3) == 0);
    assertThatThrownBy(
            () -> lastIsSecond.assertFits("more", 100_000, () -> Draws.below(random, 20) < 7))
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void refusesWhatCouldNeverFail() {
    assertThatIllegalArgumentException().isThrownBy(() -> ExactLaw.of(Map.of("a", 0.5)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ExactLaw.subsets(2, 1).assertFits("few", 5, () -> Set.of(0)));
  }
}

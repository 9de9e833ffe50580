package io.sampling.testkit;

import io.sampling.api.BernoulliStrategy;
import io.sampling.api.Draws;
import io.sampling.api.IndexStrategy;
import io.sampling.api.Numerics;
import io.sampling.api.Order;
import io.sampling.api.Population;
import io.sampling.api.Request;
import io.sampling.api.ReservoirStrategy;
import io.sampling.api.SequentialStrategy;
import io.sampling.api.Xoshiro256PlusPlus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;

/** Strategies that are each wrong in one way that samplers have been, and sound ones to compare. */
final class Gallery {
  private Gallery() {}

  /** A strategy whose cost grows with n, so that the suite spares it the huge sizes. */
  abstract static class Exhibit {
    public String id() {
      return "exhibit";
    }

    public double cost(Request request) {
      return (double) request.n();
    }
  }

  static class SoundFloyd extends Exhibit implements IndexStrategy {
    long draw(long top, RandomGenerator random) {
      return Draws.below(random, top + 1);
    }

    @Override
    public long[] choose(long n, int k, Order order, RandomGenerator random) {
      Set<Long> chosen = new LinkedHashSet<>();
      for (long top = n - k; top < n; top++) {
        if (!chosen.add(draw(top, random))) {
          chosen.add(top);
        }
      }
      return chosen.stream().mapToLong(i -> i).toArray();
    }
  }

  static class SoundReservoir extends Exhibit implements ReservoirStrategy {
    @Override
    public Skips skips(int k, RandomGenerator random) {
      return (seen, limit) -> {
        for (long skip = 0; skip < limit; skip++) {
          if (Draws.below(random, seen + skip + 1) < k) {
            return skip;
          }
        }
        return Skips.NONE_WITHIN_LIMIT;
      };
    }
  }

  static class SoundSelection extends Exhibit implements SequentialStrategy {
    long skip(long remaining, long wanted, RandomGenerator random) {
      long skip = 0;
      while (Draws.below(random, remaining - skip) >= wanted) {
        skip++;
      }
      return skip;
    }

    @Override
    public LongSupplier skips(long n, long k, RandomGenerator random) {
      long[] left = {n, k};
      return () -> {
        long skip = skip(left[0], left[1]--, random);
        left[0] -= skip + 1;
        return skip;
      };
    }
  }

  static final class OffByOneBound extends SoundFloyd {
    @Override
    long draw(long top, RandomGenerator random) {
      return Draws.below(random, Math.max(top, 1));
    }
  }

  /** Right on small populations, so that only the large ones can show it. */
  static final class LastItemNeverChosen extends SoundFloyd {
    @Override
    public long[] choose(long n, int k, Order order, RandomGenerator random) {
      return super.choose(n > 1000 && k < n ? n - 1 : n, k, order, random);
    }
  }

  static final class PlainFloydClaimingRandomOrder extends SoundFloyd {
    @Override
    public boolean gives(Order order) {
      return order != Order.SOURCE;
    }
  }

  /** A run of neighbours from a random start: each item has the chance k/n. */
  static final class FairPerItemOnly extends SoundFloyd {
    @Override
    public long[] choose(long n, int k, Order order, RandomGenerator random) {
      if (n <= 10) {
        return super.choose(n, k, order, random);
      }
      long start = Draws.below(random, n);
      return LongStream.range(0, k).map(i -> (start + i) % n).toArray();
    }
  }

  /** The first subset is 2.5% more likely than it should be. */
  static final class OneSubsetSlightlyFavoured extends SoundFloyd {
    @Override
    public long[] choose(long n, int k, Order order, RandomGenerator random) {
      boolean cheats = n == 5 && k == 2 && Draws.below(random, 360) == 0;
      return cheats ? new long[] {0, 1} : super.choose(n, k, order, random);
    }
  }

  /** Draws through a double, which beyond 2^53 cannot reach every position. */
  static final class DrawsThroughADouble extends SoundFloyd {
    @Override
    public double cost(Request request) {
      return (double) request.k();
    }

    @Override
    long draw(long top, RandomGenerator random) {
      return (long) (Draws.unit(random) * (top + 1.0));
    }
  }

  static final class IgnoresTheGenerator extends SoundFloyd {
    private final RandomGenerator own = Xoshiro256PlusPlus.seeded(1);

    @Override
    long draw(long top, RandomGenerator random) {
      return super.draw(top, own);
    }
  }

  static final class DeclinesEverything extends SoundFloyd {
    @Override
    public double cost(Request request) {
      return Double.POSITIVE_INFINITY;
    }
  }

  static final class SamplesByValue extends SoundFloyd {
    @Override
    public <T> List<T> sample(Population<T> from, int k, Order order, RandomGenerator random) {
      return new ArrayList<>(new LinkedHashSet<>(super.sample(from, k, order, random)));
    }
  }

  static final class WritesToAReadOnlyList extends SoundFloyd {
    @Override
    public <T> List<T> sample(Population<T> from, int k, Order order, RandomGenerator random) {
      if (k > 0 && order != Order.SOURCE && from.size().orElseThrow() > 1) {
        from.swap(0, 1);
      }
      return super.sample(from, k, order, random);
    }
  }

  static final class SlotNeverReplaced extends SoundReservoir {
    @Override
    public long[] indices(long n, int k, Order order, RandomGenerator random) {
      long[] slots = LongStream.range(0, Math.min(n, k)).toArray();
      for (long item = k; item < n; item++) {
        long slot = Draws.below(random, item + 1);
        if (slot > 0 && slot < k) {
          slots[(int) slot] = item;
        }
      }
      Arrays.sort(slots);
      return slots;
    }
  }

  /** Stretches long skips only, rounding at random so that the mean grows by exactly 1%. */
  static final class SkipOnePercentTooLong extends SoundReservoir {
    @Override
    public Skips skips(int k, RandomGenerator random) {
      Skips sound = super.skips(k, random);
      return (seen, limit) -> {
        long skip = sound.next(seen, limit);
        return skip < 0 || seen <= 22L * k ? skip : (long) (skip * 1.01 + Draws.unit(random));
      };
    }
  }

  static final class ZWithoutItsAcceptanceTest extends SoundReservoir {
    @Override
    public Skips skips(int k, RandomGenerator random) {
      Skips sound = super.skips(k, random);
      return (seen, limit) ->
          seen <= 22L * k
              ? sound.next(seen, limit)
              : (long) (seen * Numerics.expm1(Draws.exponential(random) / k));
    }
  }

  /** Takes the last pick from a V′ that was drawn for two picks, once the population is sparse. */
  static final class DWithAWrongLastPick extends SoundSelection {
    @Override
    long skip(long remaining, long wanted, RandomGenerator random) {
      return wanted == 1 && remaining > 13
          ? (long) (remaining * Math.sqrt(Draws.unit(random)))
          : super.skip(remaining, wanted, random);
    }
  }

  /** Uses p where −ln(1 − p) belongs. */
  static final class GeometricByApproximation extends Exhibit implements BernoulliStrategy {
    @Override
    public LongSupplier skips(double p, RandomGenerator random) {
      return () -> (long) (Draws.exponential(random) / p);
    }
  }
}

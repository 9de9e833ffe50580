package io.sampling.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.Multibinder;
import io.sampling.api.Draws;
import io.sampling.api.IndexStrategy;
import io.sampling.api.Order;
import io.sampling.api.Request;
import io.sampling.api.SamplingStrategy;
import io.sampling.api.Xoshiro256PlusPlus;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

class SamplingModuleTest {
  private static final List<Integer> ITEMS = Fixtures.range(0, 100);

  @Test
  void bindsOneSamplerWithAllRegisteredStrategies() {
    Injector injector = Guice.createInjector(new SamplingModule(), new SamplingModule());
    Sampler sampler = injector.getInstance(Sampler.class);

    assertThat(sampler).isSameAs(injector.getInstance(Sampler.class));
    assertThat(sampler.strategies()).extracting(SamplingStrategy::id).containsAll(Fixtures.UNIFORM);
    assertThat(sampler.sample(ITEMS, 3)).hasSize(3);
  }

  @Test
  void usesABoundGenerator() {
    Injector injector =
        Guice.createInjector(
            new SamplingModule(),
            binder -> binder.bind(RandomGenerator.class).toInstance(Xoshiro256PlusPlus.seeded(7)));

    assertThat(injector.getInstance(Sampler.class).sample(ITEMS, 10))
        .isEqualTo(Sampler.seeded(7).sample(ITEMS, 10));
  }

  @Test
  void aBoundStrategyCompetesOnCost() {
    Sampler sampler =
        Guice.createInjector(
                new SamplingModule(),
                binder ->
                    Multibinder.newSetBinder(binder, SamplingStrategy.class)
                        .addBinding()
                        .to(One.class))
            .getInstance(Sampler.class);

    assertThat(sampler.explain(ITEMS, 1).strategyId()).isEqualTo("one");
    assertThat(sampler.explain(ITEMS, 2).losers()).containsEntry("one", "declines this request");
  }

  static final class One implements IndexStrategy {
    @Override
    public String id() {
      return "one";
    }

    @Override
    public double cost(Request request) {
      return request.k() == 1 ? 2 : Double.POSITIVE_INFINITY;
    }

    @Override
    public long[] choose(long n, int k, Order order, RandomGenerator random) {
      return new long[] {Draws.below(random, n)};
    }
  }
}

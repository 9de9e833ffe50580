package io.sampling.core;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import io.sampling.api.SamplingStrategy;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Binds {@link Sampler} in Guice, as a singleton.
 *
 * <p>Strategies that you add to the {@link Multibinder} for {@link SamplingStrategy} compete with
 * the registered ones on the same terms. If you bind {@link RandomGenerator}, the sampler behaves
 * as {@link Sampler#using}, and otherwise as {@link Sampler#create}.
 */
public final class SamplingModule extends AbstractModule {
  /** Creates the module. All instances are equal, so it can be installed more than once. */
  public SamplingModule() {}

  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), SamplingStrategy.class);
    OptionalBinder.newOptionalBinder(binder(), RandomGenerator.class);
  }

  @Provides
  @Singleton
  static Selector selector(Set<SamplingStrategy> bound) {
    return new Selector(SamplingStrategy.discover(bound));
  }

  @Provides
  @Singleton
  static Sampler sampler(Selector selector, Optional<RandomGenerator> generator) {
    return new Sampler(
        selector, generator.map(Randomness::using).orElseGet(Randomness::fromEntropy));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SamplingModule;
  }

  @Override
  public int hashCode() {
    return SamplingModule.class.getName().hashCode();
  }
}

package com.example.raffle;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.multibindings.Multibinder;
import io.sampling.api.SamplingStrategy;
import io.sampling.core.Sampler;
import io.sampling.core.SamplingModule;
import jakarta.inject.Inject;
import java.util.List;

/** A Guice application that injects a sampler, and adds a strategy of its own. */
public final class Main {
  private final Sampler sampler;

  @Inject
  Main(Sampler sampler) {
    this.sampler = sampler;
  }

  private void draw(List<String> tickets, int prizes) {
    String strategy = sampler.explain(tickets, prizes).strategyId();
    System.out.println(prizes + " by " + strategy + ": " + sampler.sample(tickets, prizes));
  }

  public static void main(String[] args) {
    Main raffle = Guice.createInjector(new RaffleModule()).getInstance(Main.class);
    List<String> tickets = List.of("A", "B", "C", "D", "E", "F");
    raffle.draw(tickets, 1);
    raffle.draw(tickets, 3);
  }

  private static final class RaffleModule extends AbstractModule {
    @Override
    protected void configure() {
      install(new SamplingModule());
      Multibinder.newSetBinder(binder(), SamplingStrategy.class).addBinding().to(OneDraw.class);
    }
  }
}

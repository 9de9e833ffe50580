package io.sampling.core;

import static java.util.Objects.requireNonNull;

import io.sampling.api.Xoshiro256PlusPlus;
import java.lang.ref.WeakReference;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Where a sampler's random numbers come from. */
final class Randomness {
  /** Weak, so that a pooled thread cannot keep this library's class loader alive. */
  private static final ThreadLocal<WeakReference<Xoshiro256PlusPlus>> PER_THREAD =
      new ThreadLocal<>();

  /** The one generator, or null if each thread has its own. */
  private final @Nullable RandomGenerator generator;

  /** The same generator, if it is ours to split. A caller's own must supply every draw. */
  private final @Nullable Xoshiro256PlusPlus seeded;

  private Randomness(@Nullable RandomGenerator generator, @Nullable Xoshiro256PlusPlus seeded) {
    this.generator = generator;
    this.seeded = seeded;
  }

  static Randomness fromEntropy() {
    return new Randomness(null, null);
  }

  static Randomness seeded(long seed) {
    Xoshiro256PlusPlus generator = Xoshiro256PlusPlus.seeded(seed);
    return new Randomness(generator, generator);
  }

  static Randomness using(RandomGenerator generator) {
    return new Randomness(requireNonNull(generator), null);
  }

  boolean isUnrepeatable() {
    return generator == null;
  }

  /** Returns a generator for work that ends within this call, on this thread. */
  RandomGenerator current() {
    return generator != null ? generator : ofThisThread();
  }

  /** Returns a generator for something that outlives this call, and may move to another thread. */
  RandomGenerator fork() {
    if (seeded != null) {
      return seeded.split();
    }
    return generator == null ? ofThisThread().split() : locked(generator);
  }

  /** Returns a fork for resuming, which a job that starts with one seed every day cannot repeat. */
  RandomGenerator forkAt(long count) {
    return seeded != null ? Xoshiro256PlusPlus.seeded(seeded.nextLong() + count) : fork();
  }

  /** Returns a source of forks that any thread may call. */
  Supplier<RandomGenerator> forks() {
    if (seeded == null) {
      return this::fork;
    }
    Xoshiro256PlusPlus root = seeded.split();
    return () -> {
      synchronized (root) {
        return root.split();
      }
    };
  }

  /** Returns how many bits the generator or its seed can supply, if that is known. */
  OptionalInt bits() {
    if (generator == null) {
      return OptionalInt.of(256);
    }
    if (seeded != null || generator instanceof SplittableRandom) {
      return OptionalInt.of(64);
    }
    return generator.getClass() == Random.class ? OptionalInt.of(48) : OptionalInt.empty();
  }

  private static Xoshiro256PlusPlus ofThisThread() {
    WeakReference<Xoshiro256PlusPlus> held = PER_THREAD.get();
    Xoshiro256PlusPlus generator = held == null ? null : held.get();
    if (generator == null) {
      generator = Xoshiro256PlusPlus.fromEntropy();
      PER_THREAD.set(new WeakReference<>(generator));
    }
    return generator;
  }

  private static RandomGenerator locked(RandomGenerator shared) {
    return () -> {
      synchronized (shared) {
        return shared.nextLong();
      }
    };
  }
}

package io.sampling.core;

import io.sampling.api.Xoshiro256PlusPlus;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A generator for each thread, seeded from system entropy. */
final class ThreadGenerators {
  /** A thread's claim to a generator, which keeps neither the thread nor its class loader alive. */
  private static final class Claim extends WeakReference<Thread> {
    final Xoshiro256PlusPlus generator;

    Claim(Thread owner, Xoshiro256PlusPlus generator) {
      super(owner);
      this.generator = generator;
    }
  }

  private static final Xoshiro256PlusPlus ROOT = Xoshiro256PlusPlus.fromEntropy();

  /** By thread id, which is quicker than a ThreadLocal. Only its owner ever uses a claim. */
  private static final @Nullable Claim[] RECENT = new Claim[1024];

  /**
   * For a thread whose slot another has taken. Weak, so that a pooled thread cannot keep this
   * library loaded.
   */
  private static final ThreadLocal<WeakReference<Claim>> OWN = new ThreadLocal<>();

  private ThreadGenerators() {}

  @SuppressWarnings("deprecation") // its successor, threadId, is not in Java 17
  static Xoshiro256PlusPlus current() {
    Thread thread = Thread.currentThread();
    int slot = (int) thread.getId() & (RECENT.length - 1);
    Claim claim = RECENT[slot];
    return claim != null && claim.refersTo(thread) ? claim.generator : claim(thread, slot);
  }

  private static Xoshiro256PlusPlus claim(Thread thread, int slot) {
    WeakReference<Claim> held = OWN.get();
    Claim claim = held == null ? null : held.get();
    if (claim == null) {
      synchronized (ROOT) {
        claim = new Claim(thread, ROOT.split());
      }
      OWN.set(new WeakReference<>(claim));
      RECENT[slot] = claim;
    }
    return claim.generator;
  }
}

package io.sampling.core;

import io.sampling.api.SamplingStrategy;
import io.sampling.api.Trait;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which strategy won for many requests. The same request always has the same costs, so
 * this saves time and changes no result. Threads share it without a lock: a decision is immutable,
 * and losing one only means deciding again.
 */
final class Decisions {
  private record Decision(
      Class<?> kind, Set<Trait> traits, long size, int k, SamplingStrategy winner) {
    @SuppressWarnings("ReferenceEquality") // populations share their sets; a miss only costs time
    boolean answers(Class<?> kind, Set<Trait> traits, long size, int k) {
      return this.size == size && this.k == k && this.kind == kind && this.traits == traits;
    }
  }

  private final @Nullable Decision[] slots;

  /** The number of slots must be a power of two. */
  Decisions(int slots) {
    this.slots = new Decision[slots];
  }

  @Nullable SamplingStrategy find(Class<?> kind, Set<Trait> traits, long size, int k) {
    int slot = slot(size, k);
    Decision found = slots[slot];
    if (found == null || !found.answers(kind, traits, size, k)) {
      found = slots[slot ^ 1];
      return found != null && found.answers(kind, traits, size, k) ? found.winner() : null;
    }
    return found.winner();
  }

  void add(Class<?> kind, Set<Trait> traits, long size, int k, SamplingStrategy winner) {
    int slot = slot(size, k);
    slots[slot ^ 1] = slots[slot];
    slots[slot] = new Decision(kind, traits, size, k, winner);
  }

  /** Neighbouring sizes never collide, and two requests that do can share a pair of slots. */
  private int slot(long size, int k) {
    return (2 * ((int) size + ((int) size >>> 12) + 1543 * k)) & (slots.length - 1);
  }
}

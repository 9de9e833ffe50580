package io.sampling.api;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.random.RandomGenerator;

/**
 * The default generator: xoshiro256++ by Blackman and Vigna, with 256 bits of state. It is for one
 * thread at a time, and its output can be predicted; use {@link SecureRandom} where that matters.
 */
public final class Xoshiro256PlusPlus implements RandomGenerator {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  private long s0;
  private long s1;
  private long s2;
  private long s3;

  /** Passes four words through SplitMix64's mixing function, which is one to one. */
  private Xoshiro256PlusPlus(long w0, long w1, long w2, long w3) {
    s0 = mix(w0);
    s1 = mix(w1);
    s2 = mix(w2);
    s3 = mix(w3);
    if ((s0 | s1 | s2 | s3) == 0) {
      s0 = GOLDEN_GAMMA; // the one state that the generator could never leave
    }
  }

  /** Returns a generator with all 256 bits taken from system entropy. */
  public static Xoshiro256PlusPlus fromEntropy() {
    ByteBuffer bits = ByteBuffer.wrap(Entropy.bytes(32));
    return new Xoshiro256PlusPlus(bits.getLong(), bits.getLong(), bits.getLong(), bits.getLong());
  }

  /** Returns a generator whose state is the first four outputs of SplitMix64 for this seed. */
  public static Xoshiro256PlusPlus seeded(long seed) {
    long first = seed + GOLDEN_GAMMA;
    long second = first + GOLDEN_GAMMA;
    long third = second + GOLDEN_GAMMA;
    return new Xoshiro256PlusPlus(first, second, third, third + GOLDEN_GAMMA);
  }

  /** Returns an unrelated generator, seeded from the next four outputs of this one. */
  public Xoshiro256PlusPlus split() {
    return new Xoshiro256PlusPlus(nextLong(), nextLong(), nextLong(), nextLong());
  }

  @Override
  public long nextLong() {
    long a = s0;
    long b = s1;
    long c = s2 ^ a;
    long d = s3 ^ b;
    long result = Long.rotateLeft(a + s3, 23) + a;
    s0 = a ^ d;
    s1 = b ^ c;
    s2 = c ^ (b << 17);
    s3 = Long.rotateLeft(d, 45);
    return result;
  }

  static long mix(long word) {
    word = (word ^ (word >>> 30)) * 0xbf58476d1ce4e5b9L;
    word = (word ^ (word >>> 27)) * 0x94d049bb133111ebL;
    return word ^ (word >>> 31);
  }
}

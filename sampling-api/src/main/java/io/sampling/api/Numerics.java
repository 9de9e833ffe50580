package io.sampling.api;

/**
 * Logarithms and exponentials that give the same bits on every JDK, interpreted or compiled, within
 * 4 ulps of the true value. Those of {@link Math} may differ between the two, and most of {@link
 * StrictMath}'s are slow native calls on JDK 17. Special cases are as in {@code Math}.
 */
public final class Numerics {
  /** ln 2 in two parts; the first has so few bits that its product with an exponent is exact. */
  private static final double LN2_HIGH = 0x1.62e42feep-1;

  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  private static final double LOG2_E = 0x1.71547652b82fep0;
  private static final long SQRT_HALF_BITS = 0x3fe6a09e667f3bcdL;

  private static final double NEAR_ZERO = 0.35;

  /**
   * Near this value the doubles are exactly the whole numbers, so adding it rounds and converts.
   * The processor's own conversion would make each call wait for the one before.
   */
  private static final double WHOLE = 0x1.8p52;

  private static final long WHOLE_BITS = 0x4338L << 48;

  private Numerics() {}

  /** Returns the natural logarithm of {@code x}. */
  public static double log(double x) {
    if (!(x >= Double.MIN_NORMAL && x <= Double.MAX_VALUE)) {
      return StrictMath.log(x);
    }
    // x = 2^exponent × m, with m between √½ and √2.
    long bits = Double.doubleToRawLongBits(x);
    long exponent = (bits - SQRT_HALF_BITS) >> 52;
    double m = Double.longBitsToDouble(bits - (exponent << 52));
    double e = Double.longBitsToDouble(WHOLE_BITS + exponent) - WHOLE;
    return e * LN2_HIGH + (log1pNearZero(m - 1) + e * LN2_LOW);
  }

  /** Returns ln(1 + x), accurate for {@code x} near zero too. */
  public static double log1p(double x) {
    return x > -0.29 && x < 0.41 ? log1pNearZero(x) : log(1 + x);
  }

  /** Returns e to the power {@code x}. */
  public static double exp(double x) {
    if (!(Math.abs(x) < 700)) {
      return StrictMath.exp(x);
    }
    if (Math.abs(x) < NEAR_ZERO) {
      return 1 + expm1NearZero(x);
    }
    double exponent = (x * LOG2_E + WHOLE) - WHOLE;
    double rest = (x - exponent * LN2_HIGH) - exponent * LN2_LOW;
    return (1 + expm1NearZero(rest)) * Double.longBitsToDouble(((long) exponent + 1023) << 52);
  }

  /** Returns exp(x) − 1, accurate for {@code x} near zero too. */
  public static double expm1(double x) {
    return Math.abs(x) < NEAR_ZERO ? expm1NearZero(x) : exp(x) - 1;
  }

  /** ln(1 + x) = 2 artanh(s) = 2s + 2s³/3 + 2s⁵/5 + …, where s = x/(2 + x) and 2s = x − sx. */
  private static double log1pNearZero(double x) {
    double s = x / (2 + x);
    double s2 = s * s;
    double s4 = s2 * s2;
    double s8 = s4 * s4;
    double low = (2.0 / 3 + 2.0 / 5 * s2) + s4 * (2.0 / 7 + 2.0 / 9 * s2);
    double high = (2.0 / 11 + 2.0 / 13 * s2) + s4 * (2.0 / 15 + 2.0 / 17 * s2);
    double series = low + s8 * (high + s8 * (2.0 / 19 + 2.0 / 21 * s2));
    return x - s * (x - s2 * series);
  }

  /** The Taylor series to x^13, grouped so that the multiplications can run side by side. */
  private static double expm1NearZero(double x) {
    double x2 = x * x;
    double x4 = x2 * x2;
    double low = (1.0 / 2 + 1.0 / 6 * x) + x2 * (1.0 / 24 + 1.0 / 120 * x);
    double middle = (1.0 / 720 + 1.0 / 5040 * x) + x2 * (1.0 / 40320 + 1.0 / 362880 * x);
    double high =
        (1.0 / 3628800 + 1.0 / 39916800 * x) + x2 * (1.0 / 479001600 + 1.0 / 6227020800.0 * x);
    return x == 0 ? x : x + x2 * (low + x4 * (middle + x4 * high));
  }
}

package io.sampling.core;

import io.sampling.api.Numerics;

/** The size of C(n, k). */
final class Binomials {
  /** From here on, Stirling's formula is right to a ten-thousandth of a bit. */
  private static final int STIRLING_FROM = 4096;

  private Binomials() {}

  static double log2(long n, long k) {
    long fewer = Math.min(k, n - k);
    double log = 0;
    if (fewer < STIRLING_FROM) {
      for (int i = 1; i <= fewer; i++) {
        log += Numerics.log((double) (n - fewer + i) / i);
      }
    } else {
      double share = (double) fewer / n;
      log =
          -fewer * Numerics.log(share)
              - (n - fewer) * Numerics.log1p(-share)
              - Numerics.log(2 * Math.PI * fewer * (1 - share)) / 2;
    }
    return log / Numerics.log(2);
  }
}

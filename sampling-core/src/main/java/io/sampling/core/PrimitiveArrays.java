package io.sampling.core;

import java.util.Arrays;

/** Reads chosen positions from arrays of primitives. */
final class PrimitiveArrays {
  private PrimitiveArrays() {}

  static int[] gather(int[] values, int[] positions) {
    int[] sample = new int[positions.length];
    Arrays.setAll(sample, i -> values[positions[i]]);
    return sample;
  }

  static long[] gather(long[] values, int[] positions) {
    long[] sample = new long[positions.length];
    Arrays.setAll(sample, i -> values[positions[i]]);
    return sample;
  }

  static double[] gather(double[] values, int[] positions) {
    double[] sample = new double[positions.length];
    Arrays.setAll(sample, i -> values[positions[i]]);
    return sample;
  }
}

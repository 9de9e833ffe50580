package io.sampling.reservoir;

/** The refusals that this module's weighted samples share. */
final class Checks {
  private Checks() {}

  static int k(int k) {
    if (k < 0) {
      throw new IllegalArgumentException("k is " + k + "; ask for zero or more items");
    }
    return k;
  }

  static void notItself(Object reservoir, Object other) {
    if (other == reservoir) {
      throw new IllegalArgumentException(
          "cannot merge a reservoir with itself; give each part of the data its own");
    }
  }
}

package io.sampling.cli;

/** Starts Logback only under --verbose, because starting it takes longer than most jobs. */
final class Logging {
  private Logging() {}

  static void start(boolean verbose) {
    System.setProperty("slf4j.internal.verbosity", "WARN");
    if (!verbose) {
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
    }
  }
}

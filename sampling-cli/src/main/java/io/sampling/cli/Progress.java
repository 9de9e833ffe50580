package io.sampling.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Shows how much has been read, once a job has run for a second, if someone is there to see it. */
final class Progress implements LongConsumer, AutoCloseable {
  private static final long QUIET_NANOS = 1_000_000_000;
  private static final long REDRAW_NANOS = 200_000_000;
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final PrintStream err;
  private final LongSupplier clock;
  private final BooleanSupplier isTerminal;
  private final long start;
  private long nextDraw = QUIET_NANOS;
  private long bytes;
  private boolean isShown;

  Progress(PrintStream err, LongSupplier clock, BooleanSupplier isTerminal) {
    this.err = err;
    this.clock = clock;
    this.isTerminal = isTerminal;
    this.start = clock.getAsLong();
  }

  /** Java cannot ask this directly. Linux shows it in /proc; elsewhere the launcher says so. */
  static boolean standardErrorIsATerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return Boolean.getBoolean("jsample.terminal");
    }
  }

  @Override
  public void accept(long bytesRead) {
    bytes += bytesRead;
    long elapsed = clock.getAsLong() - start;
    if (elapsed < nextDraw) {
      return;
    }
    isShown = isShown || isTerminal.getAsBoolean();
    nextDraw = isShown ? elapsed + REDRAW_NANOS : Long.MAX_VALUE;
    if (isShown) {
      err.printf(
          Locale.ROOT,
          "%sjsample: %,.0f MB read, %,.0f MB/s\r",
          CLEAR_LINE,
          bytes / 1e6,
          bytes * 1e3 / elapsed);
    }
  }

  /** Clears the line, so that records and messages start on an empty one. */
  void clear() {
    if (isShown) {
      err.print(CLEAR_LINE);
      err.flush();
      isShown = false;
    }
  }

  @Override
  public void close() {
    clear();
  }
}

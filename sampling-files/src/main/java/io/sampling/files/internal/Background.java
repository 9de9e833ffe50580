package io.sampling.files.internal;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Runs one step at a time beside the job's own thread, in the order given. Steps are long, so each
 * gets a new thread, and none outlives its step.
 */
public final class Background {
  /** A piece of work. */
  public interface Step {
    void run() throws IOException;
  }

  private final boolean hasOwnCore;
  private @Nullable Thread running;
  private @Nullable Throwable failure;

  public Background(boolean hasOwnCore) {
    this.hasOwnCore = hasOwnCore;
  }

  /** Waits for the step before, and starts this one. */
  public void start(Step step) throws IOException {
    await();
    if (!hasOwnCore) {
      step.run();
      return;
    }
    running =
        new Thread(
            () -> {
              try {
                step.run();
              } catch (IOException | RuntimeException | Error e) {
                failure = e;
              }
            },
            "sampling-helper");
    running.setDaemon(true);
    running.start();
  }

  public boolean isBusy() {
    return running != null && running.isAlive();
  }

  /** Waits for the latest step, and throws what it threw. */
  public void await() throws IOException {
    try {
      if (running != null) {
        running.join();
      }
    } catch (InterruptedException e) {
      throw Failures.interrupted();
    }
    Failures.rethrow(failure);
  }
}

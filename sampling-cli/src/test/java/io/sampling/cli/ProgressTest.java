package io.sampling.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  private final AtomicLong clock = new AtomicLong();

  private String readForTwoSeconds(boolean isTerminal) {
    try (Progress progress =
        new Progress(new PrintStream(err, true, UTF_8), clock::get, () -> isTerminal)) {
      progress.accept(1_000_000);
      assertThat(err.size()).isZero();
      clock.set(2_000_000_000);
      progress.accept(9_000_000);
    }
    return err.toString(UTF_8);
  }

  @Test
  void appearsAfterASecondAndIsCleared() {
    assertThat(readForTwoSeconds(true)).contains("10 MB read, 5 MB/s").endsWith("\r\u001b[K");
  }

  @Test
  void staysOutOfLogs() {
    assertThat(readForTwoSeconds(false)).isEmpty();
  }
}

package io.sampling.api;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.SecureRandom;

/** The operating system's random bytes. */
final class Entropy {
  private Entropy() {}

  static byte[] bytes(int count) {
    // SecureRandom reads the same device, but takes longer to start than the JVM itself.
    if (File.separatorChar == '/') {
      try (InputStream device = new FileInputStream("/dev/urandom")) {
        byte[] bytes = new byte[count];
        if (device.readNBytes(bytes, 0, count) == count) {
          return bytes;
        }
      } catch (IOException | SecurityException e) {
        return fromSecureRandom(count);
      }
    }
    return fromSecureRandom(count);
  }

  private static byte[] fromSecureRandom(int count) {
    byte[] bytes = new byte[count];
    new SecureRandom().nextBytes(bytes);
    return bytes;
  }
}

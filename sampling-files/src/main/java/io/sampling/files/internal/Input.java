package io.sampling.files.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file, or a stream such as standard input. */
public record Input(String name, @Nullable Path path, @Nullable ReadableByteChannel stream) {
  public static Input of(Path path) {
    return new Input(path.toString(), path, null);
  }

  public static Input of(String name, ReadableByteChannel stream) {
    return new Input(name, null, stream);
  }

  ReadableByteChannel open() throws IOException {
    return path != null ? Files.newByteChannel(path) : requireNonNull(stream);
  }
}

package io.sampling.cli;

import static java.util.Objects.requireNonNull;

import io.sampling.api.Xoshiro256PlusPlus;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Where records go. A regular file is written beside its target, and takes its place on commit. */
final class Output implements Closeable {
  private static final int MOST_LINKS = 40;

  /** The reader has gone, as after {@code | head}. */
  static final class ClosedPipe extends RuntimeException {
    private static final long serialVersionUID = 1;

    ClosedPipe(IOException cause) {
      super(cause);
    }
  }

  private record Draft(
      Path path, Path target, FileChannel channel, @Nullable GZIPOutputStream gzip) {}

  private final String name;
  private final OutputStream out;
  private final @Nullable Draft draft;

  private Output(String name, OutputStream out, @Nullable Draft draft) {
    this.name = name;
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.draft = draft;
  }

  static Output to(OutputStream standardOutput) {
    return new Output("standard output", standardOutput, null);
  }

  static Output to(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new IOException(path + ": is a folder; give a file name");
    }
    if (Files.exists(path) && (!Files.isRegularFile(path) || namesADescriptor(path))) {
      return new Output(
          path.toString(), Files.newOutputStream(path, StandardOpenOption.APPEND), null);
    }
    Path target = resolve(path);
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new AccessDeniedException(path.toString());
    }
    Path draft =
        target.resolveSibling(
            ".jsample-" + Long.toHexString(Xoshiro256PlusPlus.fromEntropy().nextLong()));
    FileChannel channel;
    try {
      channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    } catch (AccessDeniedException e) {
      throw new IOException(path + ": its folder cannot be written to; choose another", e);
    }
    draft.toFile().deleteOnExit(); // after an interrupt, too
    if (Files.exists(target)
        && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
    }
    OutputStream plain = Channels.newOutputStream(channel);
    GZIPOutputStream gzip =
        path.toString().toLowerCase(Locale.ROOT).endsWith(".gz")
            ? new GZIPOutputStream(plain, 1 << 16)
            : null;
    return new Output(
        path.toString(), gzip == null ? plain : gzip, new Draft(draft, target, channel, gzip));
  }

  /** Such a name may lead to a regular file, but it stands for a stream that is already open. */
  private static boolean namesADescriptor(Path path) {
    return path.startsWith("/dev/stdout")
        || path.startsWith("/dev/stderr")
        || path.startsWith("/dev/fd");
  }

  static boolean isSameFile(Path one, Path other) throws IOException {
    if (Files.exists(one) && Files.exists(other)) {
      return Files.isRegularFile(one) && Files.isSameFile(one, other);
    }
    return !Files.exists(one)
        && !Files.exists(other)
        && !namesADescriptor(one)
        && resolve(one).equals(resolve(other));
  }

  /** Follows symbolic links, even to a file that does not exist yet. */
  private static Path resolve(Path path) throws IOException {
    Path target = path.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new IOException(path + ": the symbolic links form a loop; remove one");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    Path folder = target.getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new IOException(path + ": its folder does not exist; create it first");
    }
    return folder.toRealPath().resolve(target.getFileName());
  }

  /** Returns a folder on the same disk, for scratch files. */
  Path scratchFolder() {
    return draft == null
        ? Path.of(System.getProperty("java.io.tmpdir"))
        : requireNonNull(draft.path().getParent());
  }

  void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw described(e);
    }
  }

  void write(byte[] bytes) {
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw described(e);
    }
  }

  /** Sends everything on, and for a file waits until it is on the disk. */
  void finish() {
    try {
      out.flush();
      if (draft != null) {
        if (draft.gzip() != null) {
          draft.gzip().finish();
        }
        draft.channel().force(false);
        draft.channel().close();
      }
    } catch (IOException e) {
      throw described(e);
    }
  }

  void commit() throws IOException {
    if (draft != null) {
      Files.move(draft.path(), draft.target(), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  RuntimeException described(IOException e) {
    String reason = String.valueOf(e.getMessage());
    if (draft == null && reason.toLowerCase(Locale.ROOT).contains("pipe")) {
      return new ClosedPipe(e);
    }
    String outcome = draft == null ? "" : ", so it is unchanged";
    String message =
        name
            + ": cannot be written ("
            + reason
            + ")"
            + outcome
            + "; free some space or write elsewhere";
    return new UncheckedIOException(new IOException(message, e));
  }

  /** Drops whatever was not committed. */
  @Override
  public void close() throws IOException {
    if (draft != null) {
      draft.channel().close();
      Files.deleteIfExists(draft.path());
    }
  }
}

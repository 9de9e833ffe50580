package io.sampling.files.internal.write;

import io.sampling.api.Xoshiro256PlusPlus;
import io.sampling.files.internal.Background;
import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file that is written beside its target, and takes its place only on commit. */
final class Draft implements Closeable {
  /** The drafts that exist, which a signal must not leave behind. */
  private static final Set<Path> OPEN = new HashSet<>();

  private static final int SYNC_AFTER = 32 << 20;

  private static @Nullable Thread hook;

  private final FileChannel channel;
  private final Path path;
  private final Path target;

  Draft(Path named) throws IOException {
    target = Target.resolve(named);
    boolean replaces = Files.exists(target);
    if (replaces && !Files.isWritable(target)) {
      throw new AccessDeniedException(named.toString());
    }
    path =
        target.resolveSibling(
            ".jsample-" + Long.toHexString(Xoshiro256PlusPlus.fromEntropy().nextLong()));
    try {
      channel = create(path);
    } catch (AccessDeniedException e) {
      throw new IOException(named + ": its folder cannot be written to; choose another", e);
    }
    try {
      if (replaces) {
        copyAttributes();
      }
    } catch (IOException e) {
      close();
      throw e;
    }
  }

  private static synchronized FileChannel create(Path path) throws IOException {
    if (hook == null) {
      hook = new Thread(Draft::deleteAll, "sampling-cleaner");
      Runtime.getRuntime().addShutdownHook(hook);
    }
    FileChannel channel =
        FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    OPEN.add(path);
    return channel;
  }

  private static synchronized void deleteAll() {
    OPEN.forEach(path -> path.toFile().delete());
  }

  private static synchronized void forget(Path path) {
    OPEN.remove(path);
  }

  private void copyAttributes() throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
    if (view != null) {
      PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
      view.setPermissions(old.permissions());
      try {
        view.setGroup(old.group());
        view.setOwner(old.owner());
      } catch (FileSystemException e) {
        // Only root may give a file away, so anyone else's new file is their own.
      }
    }
  }

  /** Returns a stream to the draft. Closing it waits until all is on the disk. */
  OutputStream stream() {
    return new FilterOutputStream(Channels.newOutputStream(channel)) {
      private final Background syncing = new Background(true);
      private long unsynced;

      /** Starting the disk early leaves less to wait for at the end. */
      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        out.write(bytes, from, length);
        unsynced += length;
        if (unsynced > SYNC_AFTER && !syncing.isBusy()) {
          unsynced = 0;
          syncing.start(() -> channel.force(false));
        }
      }

      @Override
      public void close() throws IOException {
        if (channel.isOpen()) {
          syncing.await();
          channel.force(false);
          channel.close();
        }
      }
    };
  }

  /** Moves all drafts into place. A signal waits until that is done. */
  static synchronized void commit(List<Draft> drafts) throws IOException {
    for (Draft draft : drafts) {
      Files.move(draft.path, draft.target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Drops the draft unless it was committed. */
  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(path);
    forget(path);
  }
}

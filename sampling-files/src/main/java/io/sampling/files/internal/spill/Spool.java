package io.sampling.files.internal.spill;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Bytes that are appended and read back. The first pages are in the heap, the others in a file. */
public final class Spool {
  private static final int MOST_PAGE_BITS = 18;

  private final Scratch scratch;
  private final int pageBits;
  private final int pageSize;
  private final List<byte[]> pages = new ArrayList<>();
  private @Nullable FileChannel file;

  /** The page that is being filled, and its position. */
  private byte[] tail = new byte[16];

  private long tailStart;
  private int filled;

  public Spool(Scratch scratch) {
    this.scratch = scratch;
    int fitting = 63 - Long.numberOfLeadingZeros(scratch.allowance() / 16);
    this.pageBits = Math.max(4, Math.min(fitting, MOST_PAGE_BITS));
    this.pageSize = 1 << pageBits;
  }

  public long size() {
    return tailStart + filled;
  }

  public boolean isOnDisk() {
    return file != null;
  }

  public void add(byte[] bytes, int from, int to) throws IOException {
    while (to - from > tail.length - filled) {
      int fitting = tail.length - filled;
      System.arraycopy(bytes, from, tail, filled, fitting);
      from += fitting;
      filled += fitting;
      turnPage();
    }
    System.arraycopy(bytes, from, tail, filled, to - from);
    filled += to - from;
  }

  private void turnPage() throws IOException {
    if (tail.length < pageSize) {
      tail = Arrays.copyOf(tail, Math.min(8 * tail.length, pageSize));
      return;
    }
    if (file == null && scratch.reserve(pageSize)) {
      pages.add(tail);
      tail = new byte[pageSize];
    } else {
      file = file == null ? scratch.newFile() : file;
      scratch.write(file, tailStart - fileStart(), tail, pageSize);
    }
    tailStart += pageSize;
    filled = 0;
  }

  /** Frees the memory and the disk space. Nothing may be read afterwards. */
  void discard() throws IOException {
    scratch.release(fileStart());
    pages.clear();
    if (file != null) {
      file.close();
    }
  }

  private long fileStart() {
    return (long) pages.size() << pageBits;
  }

  /** Copies at least one byte and at most {@code length}, and returns how many. */
  public int read(long position, byte[] into, int at, int length) throws IOException {
    byte[] page = pageAt(position);
    int offset = (int) position & (pageSize - 1);
    int count = Math.min(length, pageSize - offset);
    if (page != null) {
      System.arraycopy(page, offset, into, at, count);
      return count;
    }
    count = requireNonNull(file).read(ByteBuffer.wrap(into, at, count), position - fileStart());
    if (count < 0) {
      throw new EOFException("a scratch file was cut short; try again");
    }
    return count;
  }

  private byte @Nullable [] pageAt(long position) {
    if (position >= tailStart) {
      return tail;
    }
    return position < fileStart() ? pages.get((int) (position >>> pageBits)) : null;
  }

  /** Shows stretches of the spool, in place where it can. Nothing may be added meanwhile. */
  public final class Window {
    private final int readAhead;
    private byte[] buffer = {};
    private long start;
    private long end;

    public byte[] bytes = buffer;

    public Window(int readAhead) {
      this.readAhead = readAhead;
    }

    /** Makes {@link #bytes} hold this stretch, and returns the index at which it starts. */
    public int show(long position, int length) throws IOException {
      if (position < start || position + length > end) {
        move(position, length);
      }
      return (int) (position - start);
    }

    private void move(long position, int length) throws IOException {
      byte[] page = pageAt(position);
      start = position & -pageSize;
      end = start + pageSize;
      if (page != null && position + length <= end) {
        bytes = page;
        return;
      }
      int count = (int) Math.min(Math.max(length, page == null ? readAhead : 0), size() - position);
      buffer = buffer.length < count ? new byte[count] : buffer;
      for (int done = 0; done < count; ) {
        done += read(position + done, buffer, done, count - done);
      }
      bytes = buffer;
      start = position;
      end = position + count;
    }
  }
}

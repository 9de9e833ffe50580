package io.sampling.files.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The buffered bytes of one input, from the start of the current record.
 *
 * <p>The buffer is direct, so the operating system fills it without a second copy, and it grows
 * only for a record that does not fit. One window serves any number of inputs in turn.
 */
final class Window {
  private static final int FIRST_READ = 4 << 10;
  private static final int USUAL_SIZE = 256 << 10;

  /** Spare bytes at the end, so that a whole word can be read at any index. */
  private static final int SPARE = Long.BYTES;

  private final int longestRecord;

  ByteBuffer bytes = allocate(USUAL_SIZE);

  /** Where the current record starts. */
  int start;

  /** Where the buffered bytes end. */
  int end;

  /** The line on which the current record starts. */
  long line;

  private String name = "";
  private @Nullable ReadableByteChannel channel;
  private long bytesRead;
  private int readSize;
  private int lastRead;
  private LongConsumer listener = unused -> {};

  Window(int longestRecord) {
    this.longestRecord = longestRecord;
  }

  void open(String name, ReadableByteChannel channel, long line) {
    this.name = name;
    this.channel = channel;
    this.line = line;
    start = 0;
    end = 0;
    bytesRead = 0;
    readSize = FIRST_READ;
  }

  void beforeRead(LongConsumer listener) {
    this.listener = listener;
  }

  String name() {
    return name;
  }

  /** Returns the offset of the current record in the input. */
  long offset() {
    return bytesRead - (end - start);
  }

  /** Returns how far the current record may be searched for its end. */
  int reach() {
    return end - start > longestRecord ? start + longestRecord : end;
  }

  /** Returns whether the input ends at this index. */
  boolean endsAt(int index) {
    return channel == null && index == end;
  }

  boolean hasBytes() throws IOException {
    return start < end || read();
  }

  /** Buffers more of a record whose end was not found. Returns false at the end of the input. */
  boolean extend() throws IOException {
    int pending = end - start;
    if (pending > longestRecord) {
      throw fault(
          "a record is longer than "
              + longestRecord
              + " bytes; check the line ends and quotes, or raise the limit (--max-record)");
    }
    // A long record is searched again from its start, so let it double between searches.
    long enough = pending < FIRST_READ ? pending + 1 : Math.min(2L * pending, longestRecord + 1L);
    return fill((int) enough) > pending;
  }

  /** Returns the next {@code count} bytes, or all that are left, one character for each. */
  String peek(int count) throws IOException {
    byte[] ahead = new byte[Math.min(fill(count), count)];
    bytes.get(start, ahead);
    return new String(ahead, ISO_8859_1);
  }

  /**
   * Peeks up to and including a byte, or at {@code most} bytes, and waits for no more than that.
   */
  String peekThrough(char last, int most) throws IOException {
    int count = 0;
    while (count < most && fill(count + 1) > count && bytes.get(start + count) != last) {
      count++;
    }
    return peek(Math.min(count + 1, most));
  }

  /** Gives up the rest of the input as a stream. The window must be opened anew afterwards. */
  InputStream detach() {
    byte[] buffered = new byte[end - start];
    bytes.get(start, buffered);
    InputStream head = new ByteArrayInputStream(buffered);
    return channel == null ? head : new SequenceInputStream(head, Channels.newInputStream(channel));
  }

  IOException fault(String problem) {
    return new IOException(FileRecord.place(name, line) + ": " + problem);
  }

  /** Reads until {@code count} bytes are buffered or the input ends, and returns how many are. */
  private int fill(int count) throws IOException {
    boolean more = true;
    while (more && end - start < count) {
      more = read();
    }
    return end - start;
  }

  private boolean read() throws IOException {
    if (channel == null) {
      return false;
    }
    listener.accept(lastRead);
    lastRead = 0;
    makeRoom();
    bytes.limit(Math.min(end + readSize, bytes.capacity() - SPARE)).position(end);
    int count;
    try {
      count = channel.read(bytes);
    } catch (IOException e) {
      throw new IOException(FileRecord.place(name, line) + ": " + e.getMessage(), e);
    }
    bytes.clear();
    if (count < 0) {
      channel = null;
      return false;
    }
    readSize = Math.min(2 * readSize, USUAL_SIZE);
    end += count;
    bytesRead += count;
    lastRead = count;
    return true;
  }

  private void makeRoom() throws IOException {
    int pending = end - start;
    if (start > 0) {
      bytes.limit(end).position(start).compact();
    } else if (pending == bytes.capacity() - SPARE) {
      // The last step goes straight to the limit, and never leaves less room than there was.
      long size = Math.max(Math.min(4L * pending, longestRecord + 1L), pending + 1L);
      try {
        bytes = allocate((int) size).put(bytes.limit(end));
      } catch (OutOfMemoryError e) {
        throw fault(
            "a record of more than " + pending + " bytes does not fit in memory; raise -Xmx");
      }
    }
    start = 0;
    end = pending;
  }

  private static ByteBuffer allocate(int size) {
    return ByteBuffer.allocateDirect(size + SPARE).order(ByteOrder.LITTLE_ENDIAN);
  }
}

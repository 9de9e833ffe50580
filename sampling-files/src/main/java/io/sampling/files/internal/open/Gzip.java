package io.sampling.files.internal.open;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * A gzip stream that loses nothing quietly. The JDK's own takes a slow pipe for the end of the
 * input, and ignores a later member whose header is damaged or cut short.
 */
final class Gzip extends GZIPInputStream {
  private static final int TRAILER = 8;

  private final Counting source;
  private long countAtLastFill;

  private Gzip(Counting source) throws IOException {
    super(source, 64 << 10);
    this.source = source;
  }

  static InputStream open(InputStream compressed) throws IOException {
    try {
      return new Gzip(new Counting(compressed));
    } catch (EOFException | ZipException e) {
      throw described(e);
    }
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    countAtLastFill = source.count;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      int count = super.read(into, offset, length);
      if (count < 0 && !endsAfterItsLastMember()) {
        throw new ZipException("bytes follow the last whole member");
      }
      return count;
    } catch (EOFException | ZipException e) {
      throw described(e);
    }
  }

  /** Zeros may follow, as tape and block devices pad with them. */
  private boolean endsAfterItsLastMember() throws IOException {
    long endOfMember = countAtLastFill - inf.getRemaining() + TRAILER;
    source.transferTo(OutputStream.nullOutputStream());
    return source.endOfNonZero <= endOfMember;
  }

  private static IOException described(IOException e) {
    String problem = e instanceof EOFException ? "truncated" : "damaged (" + e.getMessage() + ")";
    return new IOException("the gzip data is " + problem + "; get a complete copy", e);
  }

  private static final class Counting extends BulkStream {
    private final InputStream in;
    private long count;
    private long endOfNonZero;

    Counting(InputStream in) {
      this.in = in;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = in.read(into, offset, length);
      int nonZero = read;
      while (nonZero > 0 && into[offset + nonZero - 1] == 0) {
        nonZero--;
      }
      endOfNonZero = nonZero > 0 ? count + nonZero : endOfNonZero;
      count += Math.max(read, 0);
      return read;
    }

    /** Never zero, so that the next member is always looked for. */
    @Override
    public int available() {
      return 1;
    }
  }
}

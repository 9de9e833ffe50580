package io.sampling.files.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A growing array of bytes. */
public final class Bytes {
  public byte[] array;
  public int size;

  public Bytes(int capacity) {
    array = new byte[capacity];
  }

  /** Makes room for this many more bytes. */
  public void reserve(int more) {
    if (more > array.length - size) {
      long wanted = Math.max((long) size + more, 2L * array.length);
      array = Arrays.copyOf(array, (int) Math.min(wanted, Integer.MAX_VALUE - 8));
    }
  }

  public void add(int value) {
    reserve(1);
    array[size++] = (byte) value;
  }

  public void add(byte[] bytes) {
    add(bytes, 0, bytes.length);
  }

  public void add(byte[] bytes, int from, int to) {
    reserve(to - from);
    System.arraycopy(bytes, from, array, size, to - from);
    size += to - from;
  }

  public void addLong(long value) {
    reserve(Long.BYTES);
    putLong(array, size, value);
    size += Long.BYTES;
  }

  /** Removes this many bytes from the front. */
  public void drop(int count) {
    System.arraycopy(array, count, array, 0, size - count);
    size -= count;
  }

  public byte[] toArray() {
    return Arrays.copyOf(array, size);
  }

  // The compiler removes these wrappers. A VarHandle would be no quicker, and is slow to start.

  public static long getLong(byte[] bytes, int at) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getLong(at);
  }

  public static int getInt(byte[] bytes, int at) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(at);
  }

  public static void putLong(byte[] bytes, int at, long value) {
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putLong(at, value);
  }

  public static void putInt(byte[] bytes, int at, int value) {
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(at, value);
  }
}

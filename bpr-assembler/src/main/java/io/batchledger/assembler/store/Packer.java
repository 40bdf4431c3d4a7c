package io.batchledger.assembler.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Writes keys and values. Keys sort by their unsigned bytes, which {@link #sortable} and {@link
 * #term} respect.
 */
public final class Packer {
  static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private byte[] bytes;
  private int size;

  public Packer() {
    this(48);
  }

  public Packer(int capacity) {
    bytes = new byte[capacity];
  }

  /** A number from 0 up, in as few bytes as it needs. */
  public Packer count(long number) {
    reserve(10);
    long rest = number;
    for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  /** Eight bytes that sort as the signed number does. */
  public Packer sortable(long number) {
    reserve(8);
    LONGS.set(bytes, size, number ^ Long.MIN_VALUE);
    size += 8;
    return this;
  }

  /** An ID and a zero byte, so that {@code B1} is no prefix of {@code B10}. */
  public Packer term(String id) {
    return raw(id.getBytes(UTF_8)).count(0);
  }

  /** Bytes after their length. */
  public Packer sized(byte[] more) {
    return count(more.length).raw(more);
  }

  public Packer text(String text) {
    return sized(text.getBytes(UTF_8));
  }

  public Packer raw(byte[] more) {
    reserve(more.length);
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
    return this;
  }

  public int size() {
    return size;
  }

  public byte[] bytes() {
    return Arrays.copyOf(bytes, size);
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, bytes.length * 2));
    }
  }
}

package io.batchledger.assembler.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Objects;

/** Reads what a {@link Packer} wrote, by the method of the same name. */
public final class Unpacker {
  private final byte[] bytes;
  private int at;

  public Unpacker(byte[] bytes) {
    this.bytes = bytes;
  }

  public boolean hasMore() {
    return at < bytes.length;
  }

  public long count() {
    long number = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = bytes[at++];
      number |= (long) (next & 0x7F) << shift;
      if (next >= 0) {
        return number;
      }
    }
  }

  public int smallCount() {
    return Math.toIntExact(count());
  }

  public long sortable() {
    at += 8;
    return (long) Packer.LONGS.get(bytes, at - 8) ^ Long.MIN_VALUE;
  }

  public String term() {
    int start = at;
    while (bytes[at] != 0) {
      at++;
    }
    return new String(bytes, start, at++ - start, UTF_8);
  }

  public byte[] sized() {
    return raw(smallCount());
  }

  public String text() {
    return new String(sized(), UTF_8);
  }

  public byte[] raw(int length) {
    Objects.checkFromIndexSize(at, length, bytes.length);
    at += length;
    return Arrays.copyOfRange(bytes, at - length, at);
  }

  public byte[] rest() {
    return raw(bytes.length - at);
  }
}

package io.batchledger.batchml.seal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;

/** A set that keeps only 64 bits of each member's SHA-256, so that millions fit a small heap. */
public final class DigestSet {
  private final MessageDigest sha = Sha256.digester();
  private long[] slots = new long[16];
  private int size;

  /** Tells whether the member is new. */
  public boolean add(byte[] member) {
    long key = key(member);
    int slot = slot(key);
    if (slots[slot] == key) {
      return false;
    }
    slots[slot] = key;
    if (++size > slots.length / 4 * 3) {
      long[] old = slots;
      slots = new long[old.length * 2];
      for (long kept : old) {
        if (kept != 0) {
          slots[slot(kept)] = kept;
        }
      }
    }
    return true;
  }

  public boolean add(String member) {
    return add(member.getBytes(UTF_8));
  }

  public boolean contains(byte[] member) {
    return slots[slot(key(member))] != 0;
  }

  public boolean contains(String member) {
    return contains(member.getBytes(UTF_8));
  }

  /** Never 0, which marks a free slot. */
  private long key(byte[] member) {
    return ByteBuffer.wrap(sha.digest(member)).getLong() | Long.MIN_VALUE;
  }

  private int slot(long key) {
    int mask = slots.length - 1;
    int slot = (int) key & mask;
    while (slots[slot] != 0 && slots[slot] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }
}

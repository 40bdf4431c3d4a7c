package io.batchledger.batchml.seal;

import java.nio.ByteBuffer;

/** A multiset of hashes, cut to 128 bits so that millions of them fit a small heap. */
final class Fingerprints {
  private long[] keys = new long[2 * 1024];

  /** One more than the count, so that 0 marks a free slot. */
  private int[] counts = new int[1024];

  private int used;

  void add(byte[] hash) {
    ByteBuffer bits = ByteBuffer.wrap(hash);
    put(bits.getLong(), bits.getLong(), 1);
  }

  /** Takes one out, and tells whether there was one. */
  boolean remove(byte[] hash) {
    ByteBuffer bits = ByteBuffer.wrap(hash);
    int slot = slot(bits.getLong(), bits.getLong());
    if (counts[slot] <= 1) {
      return false;
    }
    counts[slot]--;
    return true;
  }

  private void put(long high, long low, int count) {
    if (used > counts.length / 4 * 3) {
      grow();
    }
    int slot = slot(high, low);
    if (counts[slot] == 0) {
      keys[2 * slot] = high;
      keys[2 * slot + 1] = low;
      counts[slot] = 1;
      used++;
    }
    counts[slot] += count;
  }

  private int slot(long high, long low) {
    int mask = counts.length - 1;
    int slot = (int) low & mask;
    while (counts[slot] != 0 && (keys[2 * slot] != high || keys[2 * slot + 1] != low)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    int[] oldCounts = counts;
    keys = new long[oldKeys.length * 2];
    counts = new int[oldCounts.length * 2];
    used = 0;
    for (int i = 0; i < oldCounts.length; i++) {
      if (oldCounts[i] > 1) {
        put(oldKeys[2 * i], oldKeys[2 * i + 1], oldCounts[i] - 1);
      }
    }
  }
}

package io.batchledger.review.entry;

import org.jspecify.annotations.Nullable;

/** A map from EntryIDs to numbers that keeps 64 bits of each ID, so that millions fit in memory. */
public final class EntryIdMap {
  private long[] keys = new long[64];
  private long @Nullable [] sums;
  private int size;

  /** Adds the ID, and says whether it was new. */
  public boolean add(String id) {
    long key = of(id);
    if (keys[slot(key)] == key) {
      return false;
    }
    if (++size > keys.length / 4 * 3) {
      grow();
    }
    keys[slot(key)] = key;
    return true;
  }

  /** Adds the amount to the ID's sum. */
  public void add(String id, long amount) {
    add(id);
    if (sums == null) {
      sums = new long[keys.length];
    }
    sums[slot(of(id))] += amount;
  }

  public boolean contains(String id) {
    return keys[slot(of(id))] != 0;
  }

  public long sum(String id) {
    return sums == null ? 0 : sums[slot(of(id))];
  }

  /** FNV-1a, then mixed. It is never 0. Finding IDs depend on it, so it must not change. */
  public static long of(String text) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001b3L;
    }
    hash = (hash ^ (hash >>> 32)) * 0x9e3779b97f4a7c15L;
    hash ^= hash >>> 29;
    return hash == 0 ? 1 : hash;
  }

  private int slot(long key) {
    int slot = (int) key & (keys.length - 1);
    while (keys[slot] != 0 && keys[slot] != key) {
      slot = (slot + 1) & (keys.length - 1);
    }
    return slot;
  }

  private void grow() {
    long[] oldKeys = keys;
    long[] oldSums = sums;
    keys = new long[oldKeys.length * 2];
    long[] newSums = oldSums == null ? null : new long[keys.length];
    for (int i = 0; i < oldKeys.length; i++) {
      if (oldKeys[i] != 0) {
        int slot = slot(oldKeys[i]);
        keys[slot] = oldKeys[i];
        if (oldSums != null && newSums != null) {
          newSums[slot] = oldSums[i];
        }
      }
    }
    sums = newSums;
  }
}

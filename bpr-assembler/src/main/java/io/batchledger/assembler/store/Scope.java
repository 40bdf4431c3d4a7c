package io.batchledger.assembler.store;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The part of the store that belongs to one route: named values, and named maps. Names hold no zero
 * byte.
 */
public final class Scope {
  private static final int PAGE_BYTES = 4096;

  private final Store store;
  private final byte[] prefix;
  private final Map<String, PagedMap> maps = new HashMap<>();

  public Scope(Store store, String route) {
    this.store = store;
    this.prefix = new Packer().term(route).bytes();
  }

  public byte @Nullable [] get(String name) {
    return store.get(key(name));
  }

  public void put(String name, byte[] value) {
    store.put(key(name), value);
  }

  public void delete(String name) {
    store.delete(key(name));
  }

  public boolean isMarked(String name) {
    return get(name) != null;
  }

  /** Notes a name for good, and tells whether it was new. */
  public boolean mark(String name) {
    if (isMarked(name)) {
      return false;
    }
    put(name, new byte[] {1});
    return true;
  }

  /**
   * Notes that one of {@code count} parts has arrived, and tells whether all of them now have. If
   * so, the name is forgotten.
   */
  public boolean completes(String name, int part, int count) {
    byte[] stored = get(name);
    BitSet arrived = stored == null ? new BitSet() : BitSet.valueOf(stored);
    arrived.set(part);
    if (arrived.cardinality() < count) {
      put(name, arrived.toByteArray());
      return false;
    }
    delete(name);
    return true;
  }

  public PagedMap map(String name) {
    return map(name, PAGE_BYTES);
  }

  /** A map with pages of about that size: small ones suit keys that come in no order. */
  public PagedMap map(String name, int pageBytes) {
    return maps.computeIfAbsent(name, unused -> new PagedMap(store, key(name), pageBytes));
  }

  /** Writes what the maps hold back. Nothing is stored for certain before this. */
  public void flush() {
    maps.values().forEach(PagedMap::flush);
  }

  private byte[] key(String name) {
    return new Packer().raw(prefix).term(name).bytes();
  }
}

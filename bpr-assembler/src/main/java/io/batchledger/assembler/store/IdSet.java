package io.batchledger.assembler.store;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A stored set of IDs, of any size. */
public final class IdSet {
  private static final byte[] PRESENT = {};

  private final PagedMap ids;

  public IdSet(Scope scope, String name) {
    ids = scope.map(name);
  }

  /** Tells whether the ID was new. */
  public boolean add(String id) {
    return ids.put(id.getBytes(UTF_8), PRESENT) == null;
  }

  public boolean contains(String id) {
    return ids.get(id.getBytes(UTF_8)) != null;
  }

  public void remove(String id) {
    ids.remove(id.getBytes(UTF_8));
  }
}

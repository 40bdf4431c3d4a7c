package io.batchledger.assembler.store;

import org.jspecify.annotations.Nullable;

/**
 * Where the assembler keeps its state. Values may have any size. Neither side changes an array that
 * it passed or got.
 */
public interface Store {
  byte @Nullable [] get(byte[] key);

  void put(byte[] key, byte[] value);

  void delete(byte[] key);
}

package io.batchledger.assembler;

import io.batchledger.assembler.store.Store;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A store in memory that counts its writes. */
public final class MemoryStore implements Store {
  public final NavigableMap<byte[], byte[]> values = new TreeMap<>(Arrays::compareUnsigned);
  public long bytesRead;
  public long bytesWritten;

  @Override
  public byte[] get(byte[] key) {
    byte[] value = values.get(key);
    bytesRead += value == null ? 0 : value.length;
    return value;
  }

  @Override
  public void put(byte[] key, byte[] value) {
    bytesWritten += value.length;
    values.put(key, value);
  }

  @Override
  public void delete(byte[] key) {
    values.remove(key);
  }
}

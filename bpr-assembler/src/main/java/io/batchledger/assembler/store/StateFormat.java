package io.batchledger.assembler.store;

import org.jspecify.annotations.Nullable;

/** What a partition's state says of itself: its layout, and how many partitions there were. */
public record StateFormat(long number, long partitions) {
  private static final String NAME = "format";

  /** Null for a store that holds nothing yet. */
  public static @Nullable StateFormat read(Scope shared) {
    byte[] stored = shared.get(NAME);
    if (stored == null) {
      return null;
    }
    Unpacker in = new Unpacker(stored);
    // Of a later layout only the number is known to be there.
    return new StateFormat(in.count(), in.hasMore() ? in.count() : 0);
  }

  public void write(Scope shared) {
    shared.put(NAME, new Packer().count(number).count(partitions).bytes());
  }
}

package io.batchledger.assembler.equipment;

import static java.util.Objects.requireNonNull;

import io.batchledger.assembler.readings.Reading;
import io.batchledger.assembler.readings.ReadingCodec;
import io.batchledger.assembler.store.Packer;
import io.batchledger.assembler.store.Scope;
import io.batchledger.assembler.store.Unpacker;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A log of readings in chunks, each written once and holding all tags of one unit of work. */
final class ArrivalStore {
  private static final String EXTENT = "arrivals";

  private final Scope scope;

  /** What the log holds, and when it is to be filed, in milliseconds. */
  record Extent(int chunks, long readings, long due) {}

  ArrivalStore(Scope scope) {
    this.scope = scope;
  }

  /** Null while the log is empty. */
  @Nullable Extent extent() {
    byte[] stored = scope.get(EXTENT);
    if (stored == null) {
      return null;
    }
    Unpacker in = new Unpacker(stored);
    return new Extent(in.smallCount(), in.count(), in.count());
  }

  void append(Extent before, Map<BucketKey, Arrival> arrivals, long now) {
    Packer chunk = new Packer(arrivals.size() * 48).count(now);
    long count = before.readings();
    for (Map.Entry<BucketKey, Arrival> arrival : arrivals.entrySet()) {
      List<Reading> readings = arrival.getValue().readings();
      chunk.text(arrival.getKey().equipment()).text(requireNonNull(arrival.getKey().tag()));
      chunk.sized(ReadingCodec.pack(readings));
      count += readings.size();
    }
    scope.put(name(before.chunks()), chunk.bytes());
    scope.put(
        EXTENT, new Packer().count(before.chunks() + 1).count(count).count(before.due()).bytes());
  }

  /** Empties the log, and gives what it held. */
  Map<BucketKey, Arrival> drain(Extent extent) {
    Map<BucketKey, Arrival> arrivals = new LinkedHashMap<>();
    for (int number = 0; number < extent.chunks(); number++) {
      Unpacker in =
          new Unpacker(
              requireNonNull(scope.get(name(number)), "the state store has lost readings"));
      long cameAt = in.count();
      while (in.hasMore()) {
        String equipment = in.text();
        String tag = in.text();
        List<Reading> readings = ReadingCodec.unpack(in.sized());
        arrivals
            .computeIfAbsent(
                new BucketKey(equipment, tag, BucketKey.dayOf(readings.get(0).time())),
                unused -> new Arrival())
            .add(readings, cameAt, null);
      }
      scope.delete(name(number));
    }
    scope.delete(EXTENT);
    return arrivals;
  }

  private static String name(int chunk) {
    return EXTENT + "/" + chunk;
  }
}

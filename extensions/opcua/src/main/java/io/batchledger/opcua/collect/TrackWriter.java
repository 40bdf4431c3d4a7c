package io.batchledger.opcua.collect;

import io.batchledger.ingest.live.Outlet;
import io.batchledger.opcua.config.ServerConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One server's tracks, and their way to the disk: first the inputs, then the memory of them. Only
 * its link's thread uses it.
 */
final class TrackWriter {
  private static final int LARGE = 50_000;

  final List<UnitTrack> units;
  private final Outgoing outgoing;
  private final Outlet outlet;
  private final Path memoryFile;

  private long heard;

  TrackWriter(ServerConfig server, Outlet outlet) throws IOException {
    this.outlet = outlet;
    memoryFile = outlet.file(".json");
    outgoing = new Outgoing(server);
    Memory memory = Memory.read(memoryFile);
    heard = memory.heard();
    units =
        server.units().stream()
            .map(unit -> new UnitTrack(unit, memory.units().get(unit.equipment()), outgoing))
            .toList();
  }

  /** Until when, by the server's clock, everything is in hand or marked as missing. */
  long heard() {
    return heard;
  }

  void heard(long time) {
    heard = Math.max(heard, time);
  }

  int unsettled() {
    return units.stream().mapToInt(UnitTrack::unsettled).sum();
  }

  boolean isLarge() {
    return outgoing.size() >= LARGE;
  }

  /** Frees memory in the midst of a backfill. */
  void spillIfLarge() throws InterruptedException {
    if (isLarge()) {
      persist(false);
    }
  }

  /** Writes all that is in hand, waiting for room if it must. Returns whether it waited. */
  boolean commit() throws InterruptedException {
    units.forEach(UnitTrack::settle);
    return persist(true);
  }

  /** The same without waiting. What finds no room is an outage at the next start. */
  void commitLast() {
    units.forEach(UnitTrack::settle);
    String obstacle = write(true);
    if (obstacle != null) {
      outlet.fail("the last readings were not kept: " + obstacle);
    }
  }

  private boolean persist(boolean remember) throws InterruptedException {
    String obstacle = write(remember);
    if (obstacle == null) {
      return false;
    }
    Thread.sleep(1); // An interrupt also fails a write, and is no obstacle to report.
    outlet.fail("collecting pauses: " + obstacle);
    do {
      Thread.sleep(500);
    } while (write(remember) != null);
    return true;
  }

  private @Nullable String write(boolean remember) {
    try {
      if (outgoing.size() > 0 && !outlet.offer(outgoing.inputs())) {
        return "the spool is full";
      }
      outgoing.clear();
      if (remember && heard != Times.NONE) {
        new Memory(
                Memory.VERSION,
                heard,
                units.stream()
                    .collect(Collectors.toMap(unit -> unit.config.equipment(), UnitTrack::memory)))
            .write(memoryFile);
      }
      return null;
    } catch (IOException e) {
      return "the disk cannot be written (" + e + ")";
    }
  }
}

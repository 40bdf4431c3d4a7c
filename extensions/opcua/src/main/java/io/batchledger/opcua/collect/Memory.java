package io.batchledger.opcua.collect;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.ingest.spool.Durable;
import io.batchledger.ingest.units.RunEvents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * What the collector knew of a server at its last write to the spool. It is saved after that write,
 * so a crash repeats inputs and skips none.
 *
 * @param heard until when all is accounted for
 */
record Memory(int version, long heard, Map<String, Unit> units) {
  static final int VERSION = 1;

  private static final ObjectMapper JSON = new ObjectMapper();

  record Unit(RunEvents.State runs, Map<String, AlarmEvents.Episode> alarms) {}

  static Memory read(Path file) throws IOException {
    if (!Files.exists(file)) {
      return new Memory(VERSION, Times.NONE, Map.of());
    }
    String unreadable =
        file
            + " is damaged, or of a later release; move it away to start without it, and check the running batches' records";
    try {
      Memory memory = JSON.readValue(Files.readAllBytes(file), Memory.class);
      if (memory == null || memory.version != VERSION) {
        throw new IOException(unreadable);
      }
      return memory;
    } catch (JacksonException e) {
      throw new IOException(unreadable, e);
    }
  }

  void write(Path file) throws IOException {
    Durable.write(file, JSON.writeValueAsBytes(this));
  }
}

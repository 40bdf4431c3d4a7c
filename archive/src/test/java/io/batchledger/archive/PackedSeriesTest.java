package io.batchledger.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.batchledger.archive.packing.SeriesSamples;
import io.batchledger.archive.sql.Database;
import io.batchledger.avro.ContainerRoot;
import io.batchledger.avro.EntryKey;
import io.batchledger.avro.LedgerEntry;
import io.batchledger.batchml.record.Container;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A packed series must look like a whole one, as release 0.1.0 stored it, to every reader. */
class PackedSeriesTest {
  private static final int SERIES = 30;
  private static final int READINGS = 150;
  private static final String DATA_SETS = Container.DATA_SETS.element();

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgresql"})
  void theViewAndTheVersionAreTheSamePackedOrWhole(String kind) throws Exception {
    try (Database database =
        kind.equals("sqlite")
            ? Database.projection(folder.resolve("archive.db"))
            : Database.postgresql(Postgres.shared().newDatabase())) {
      Archive archive = new Archive(database);
      List<LedgerEntry> entries = seal(archive);
      List<ByteBuffer> sealed = entries.stream().map(LedgerEntry::getXml).toList();
      assertThat(rows(database, "SELECT 1 FROM entries WHERE readings IS NOT NULL"))
          .hasSize(SERIES);
      assertThat(served(archive)).isEqualTo(sealed);
      List<Map<String, Object>> packed = readings(database);

      entries.forEach(entry -> storeWhole(database, entry));

      assertThat(served(archive)).isEqualTo(sealed);
      List<Map<String, Object>> whole = readings(database);
      assertThat(packed).hasSize(SERIES * READINGS).hasSameSizeAs(whole);
      for (int i = 0; i < whole.size(); i++) {
        Object time = whole.get(i).remove("read_at");
        if (time != null) {
          // A time that lies halfway may be rounded either way.
          assertThat(instant(packed.get(i).get("read_at")))
              .isCloseTo(
                  instant(time),
                  within(1, database.isShared() ? ChronoUnit.MICROS : ChronoUnit.MILLIS));
        }
        packed.get(i).remove("read_at");
        assertThat(packed.get(i)).isEqualTo(whole.get(i));
      }
    }
  }

  private static List<LedgerEntry> seal(Archive archive) throws Exception {
    SplittableRandom random = new SplittableRandom(15);
    List<LedgerEntry> entries = new ArrayList<>();
    for (int tag = 100; tag < 100 + SERIES; tag++) {
      byte[] xml = SeriesSamples.dataSet("T" + tag, SeriesSamples.randomData(random, READINGS));
      entries.add(
          new LedgerEntry(
              new EntryKey(DATA_SETS, null, "series/T" + tag), ByteBuffer.wrap(xml), List.of()));
    }
    ScriptedLedger ledger = new ScriptedLedger(archive);
    ledger.add("B", 1, entries.toArray(LedgerEntry[]::new));
    ledger.seal(
        "B",
        1,
        0,
        version -> version.setContainers(List.of(new ContainerRoot(DATA_SETS, (long) SERIES, ""))));
    return entries;
  }

  private static void storeWhole(Database database, LedgerEntry entry) {
    database
        .jdbi()
        .useHandle(
            sql ->
                sql.execute(
                    "UPDATE entries SET xml = ?, readings = NULL WHERE entry_id = ?",
                    entry.getXml().array(),
                    entry.getKey().getEntryId()));
  }

  private static List<ByteBuffer> served(Archive archive) throws Exception {
    List<ByteBuffer> served = new ArrayList<>();
    archive
        .records()
        .version("B", 1)
        .orElseThrow()
        .visit(Set.of(Container.DATA_SETS), entry -> served.add(ByteBuffer.wrap(entry.xml())));
    return served;
  }

  private static List<Map<String, Object>> readings(Database database) {
    return rows(database, "SELECT * FROM v_readings ORDER BY tag, read_at, elapsed");
  }

  private static List<Map<String, Object>> rows(Database database, String query) {
    return database.jdbi().withHandle(sql -> sql.select(query).mapToMap().list());
  }

  private static Instant instant(Object time) {
    return time instanceof Timestamp stamp ? stamp.toInstant() : Instant.parse(time.toString());
  }
}

package io.batchledger.server.incident;

import static io.batchledger.server.Visitor.body;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.StoredEntry;
import io.batchledger.archive.follow.OutboxRelay;
import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.EntryKey;
import io.batchledger.avro.LedgerEntry;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.SetAside;
import io.batchledger.publish.Sealing;
import io.batchledger.server.Office;
import io.batchledger.server.Visitor;
import io.batchledger.server.accounts.Role;
import io.batchledger.wire.Wire;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** A version whose stored entries are not the sealed ones is never given out or shown as sound. */
class SpoiledVersionTest {
  private static final String FAILING =
      "'kind':'result','id':'r1','sampleId':'S','test':'Assay','value':'41.25','low':'95'";
  private static final String LATE =
      "'kind':'event','id':'late','time':'2026-03-02T08:30:00Z','type':'Message'";

  private final Office office = Office.get();
  private final Visitor reviewer = office.as(Role.REVIEWER);

  SpoiledVersionTest() throws IOException {}

  @Test
  void anEntryThatWasReplacedOnTheLedgerReachesNoReader() throws Exception {
    String id = "spoiled-replaced";
    office.batch(id, FAILING);
    StoredEntry sample = sampleOf(id);
    EntryKey key = new EntryKey("Samples", sample.time(), sample.entryId());
    forge(id, List.of(key), key, passing(sample));
    office.publish(id, true, LATE);

    String record = "/api/v1/records/" + id;
    assertThat(body(500, reviewer.get(record))).contains("does not match its seal");
    assertThat(body(500, reviewer.get(record + "?format=json"))).doesNotContain("99.75");
    assertThat(body(200, reviewer.get(record + "?unchecked=true"))).contains("99.75");
    assertThat(body(200, reviewer.get(record + "/versions/1"))).contains("41.25");
    assertThat(reviewer.page("/records/" + id + "/entries").text()).contains("seal broken");
    assertThat(body(409, reviewer.get(record + "/findings"))).contains("does not match its seal");
    assertThat(office.sign(Role.REVIEWER, id, "Reviewed").statusCode()).isEqualTo(409);
    assertThat(count("SELECT COUNT(*) FROM lab_results WHERE value_text = '99.75'")).isZero();
    var relay = OutboxRelay.start(office.node.cluster(), office.node.archive(), "test");
    try (relay) {
      assertThat(awaitSetAside(id)).contains("does not match its seal");
    }
  }

  @Test
  void anEntryThatWasAddedBesideTheSealedContainersBreaksTheSeal() throws Exception {
    String id = "spoiled-added";
    office.batch("spoiled-model", FAILING);
    office.batch(id);
    StoredEntry sample = sampleOf("spoiled-model");
    forge(id, List.of(), new EntryKey("Samples", sample.time(), sample.entryId()), passing(sample));
    office.publish(id, true, LATE);

    assertThat(reviewer.page("/records/" + id).text()).contains("seal broken");
  }

  @Test
  void aPageDoesNotVouchForAnEntryThatWasEditedSinceItsReview() throws Exception {
    String id = "spoiled-edited";
    office.batch(id, FAILING.replace("r1", "edited-since"));
    assertThat(reviewer.page("/records/" + id).text()).contains("seal verified");
    StoredEntry sample = sampleOf(id);
    office
        .node
        .archive()
        .database()
        .jdbi()
        .useHandle(
            sql ->
                sql.execute(
                    "UPDATE entries SET xml = ? WHERE xml = ?", passing(sample), sample.xml()));

    assertThat(reviewer.page("/records/" + id).text()).contains("seal broken");
  }

  private StoredEntry sampleOf(String id) {
    return office.node.archive().records().latest(id).orElseThrow().entry("sample/S").orElseThrow();
  }

  private static byte[] passing(StoredEntry sample) {
    return new String(sample.xml(), UTF_8).replace("41.25", "99.75").getBytes(UTF_8);
  }

  /** Writes an entry batch for the record's second version, as no server did. */
  private void forge(String id, List<EntryKey> removed, EntryKey key, byte[] xml) throws Exception {
    LedgerMessage forged = new LedgerMessage();
    forged.setEntries(
        EntryBatch.newBuilder()
            .setRecordId(id)
            .setVersion(2)
            .setReceivedAt(Instant.now())
            .setRemoved(removed)
            .setAdded(List.of(new LedgerEntry(key, ByteBuffer.wrap(xml), List.of())))
            .build());
    String ledger = office.node.cluster().topics().ledger();
    try (var producer = office.node.cluster().producer(Map.of())) {
      producer.send(new ProducerRecord<>(ledger, 0, null, Wire.LEDGER.encode(forged))).get();
    }
    office.node.catchUp(Sealing.NONE);
  }

  private long count(String query) {
    return office
        .node
        .archive()
        .database()
        .jdbi()
        .withHandle(sql -> sql.select(query).mapTo(Long.class).one());
  }

  /** Why the relay did not send the record's document to the records topic. */
  private String awaitSetAside(String id) throws InterruptedException {
    Instant end = Instant.now().plus(Duration.ofSeconds(60));
    while (Instant.now().isBefore(end)) {
      for (SetAside note : office.node.archive().setAside().list(true, null, 100).items()) {
        if (note.getReason().contains(id)) {
          return note.getReason();
        }
      }
      Thread.sleep(50);
    }
    return "nothing was set aside";
  }
}

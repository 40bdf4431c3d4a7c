package io.batchledger.archive;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.sql.Database;
import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.ContainerRoot;
import io.batchledger.avro.EntryBatch;
import io.batchledger.avro.EntryKey;
import io.batchledger.avro.LedgerEntry;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Receipt;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.RecordWriter;
import io.batchledger.batchml.seal.MerkleTree;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.wire.Wire;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes ledger messages straight into an archive, with no topology and no real seal. */
final class ScriptedLedger {
  static final Instant START = Instant.parse("2026-03-02T08:00:00Z");

  private final Database database;
  private final Projection projection;
  private int seals;

  ScriptedLedger(Archive archive) {
    database = archive.database();
    projection = archive.projection();
    projection.bind("scripted", 1);
  }

  static LedgerEntry event(String id, @Nullable Integer second, String value) {
    Instant time = second == null ? null : START.plusSeconds(second);
    Element xml =
        Element.named("Event")
            .text("EntryID", id)
            .time("TimeStamp", time)
            .text("MessageText", value)
            .build();
    return new LedgerEntry(
        new EntryKey(Container.EVENTS.element(), time, id),
        ByteBuffer.wrap(Canonical.bytes(xml)),
        List.of());
  }

  static LedgerMessage change(
      String recordId, int version, List<LedgerEntry> removed, List<LedgerEntry> added) {
    LedgerMessage message = new LedgerMessage();
    message.setEntries(
        EntryBatch.newBuilder()
            .setRecordId(recordId)
            .setVersion(version)
            .setReceivedAt(START)
            .setRemoved(removed.stream().map(LedgerEntry::getKey).toList())
            .setAdded(added)
            .setReceipts(
                List.of(new Receipt("a.jsonl", "upload-1", "historian", (long) added.size(), 1L)))
            .build());
    return message;
  }

  void add(String recordId, int version, LedgerEntry... entries) throws SQLException {
    store(change(recordId, version, List.of(), List.of(entries)));
  }

  void seal(String recordId, int version, long events) throws SQLException {
    seal(recordId, version, events, unused -> {});
  }

  void seal(String recordId, int version, long events, Consumer<Version> more) throws SQLException {
    byte[] head =
        RecordWriter.head(
            List.of(
                Element.leaf("ID", recordId), Element.leaf("Version", String.valueOf(version))));
    Version sealed =
        Version.newBuilder()
            .setRecordId(recordId)
            .setBatchId(recordId)
            .setVersion(version)
            .setStatus("In Review")
            .setSealedAt(START.plusSeconds(++seals))
            .setHash("hash-" + version)
            .setEntriesHash("")
            .setChangeIndication("")
            .setHead(ByteBuffer.wrap(head))
            .setContainers(
                events == 0
                    ? List.of()
                    : List.of(new ContainerRoot(Container.EVENTS.element(), events, "")))
            .setHeader(BatchHeader.newBuilder().build())
            .setPublished(false)
            .build();
    more.accept(sealed);
    sealed.getContainers().forEach(root -> root.setRoot(rootOf(sealed, root.getContainer())));
    write(message -> message.setVersion(sealed));
  }

  /** The root of the entries that the archive holds for a version which is about to be sealed. */
  private String rootOf(Version version, String name) {
    long record =
        database
            .jdbi()
            .withHandle(
                sql ->
                    sql.select(
                            "SELECT record_no FROM records WHERE record_id = ?",
                            version.getRecordId())
                        .mapTo(Long.class)
                        .findOne()
                        .orElse(0L));
    StoredVersion stored = new StoredVersion(database, record, version);
    Container container = Container.named(name);
    MerkleTree tree = new MerkleTree();
    List<StoredEntry> page = stored.entries(container, null, "", 1000);
    while (!page.isEmpty()) {
      page.forEach(entry -> tree.addLeafHash(MerkleTree.leafHash(entry.xml())));
      StoredEntry last = page.get(page.size() - 1);
      page = stored.entries(container, last.time(), last.entryId(), 1000);
    }
    return HexFormat.of().formatHex(tree.root());
  }

  void write(Consumer<LedgerMessage> fill) throws SQLException {
    LedgerMessage message = new LedgerMessage();
    fill.accept(message);
    store(message);
  }

  void store(LedgerMessage... messages) throws SQLException {
    assertThat(storeAt(projection.offsets().get(0), messages)).isTrue();
  }

  boolean storeAt(long offset, LedgerMessage... messages) throws SQLException {
    return storeAt(offset, Stream.of(messages).map(Wire.LEDGER::encode).toList());
  }

  boolean storeAt(long offset, List<byte[]> messages) throws SQLException {
    List<LedgerSlice.Message> placed =
        IntStream.range(0, messages.size())
            .mapToObj(i -> new LedgerSlice.Message(0, offset + i, messages.get(i)))
            .toList();
    return projection.apply(
        List.of(
            new LedgerSlice("bpr.ledger", 0, offset, offset + placed.size(), placed, List.of())),
        START,
        stored -> {});
  }
}

package io.batchledger.archive;

import static io.batchledger.archive.ScriptedLedger.START;
import static io.batchledger.archive.ScriptedLedger.change;
import static io.batchledger.archive.ScriptedLedger.event;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.batchledger.archive.sql.Database;
import io.batchledger.avro.CatalogItem;
import io.batchledger.avro.CatalogRevision;
import io.batchledger.avro.Checkpoint;
import io.batchledger.avro.CommandOutcome;
import io.batchledger.avro.DocumentChunk;
import io.batchledger.avro.LedgerEntry;
import io.batchledger.avro.LedgerMessage;
import io.batchledger.avro.Parking;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.SetAside;
import io.batchledger.avro.Unclaimed;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.wire.Wire;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an archive does, on every database. */
abstract class ArchiveSuite {
  private Database database;
  private Archive archive;
  private ScriptedLedger ledger;

  abstract Database newDatabase() throws Exception;

  @BeforeEach
  void open() throws Exception {
    database = newDatabase();
    archive = new Archive(database);
    ledger = new ScriptedLedger(archive);
  }

  @AfterEach
  void close() {
    if (database != null) {
      database.close();
    }
  }

  @Test
  void aVersionKeepsItsBytesWhenLaterOnesReplaceItsEntries() throws Exception {
    ledger.add("B", 1, event("a", 1, "old"), event("b", 2, "stays"));
    ledger.seal("B", 1, 2);
    String first = document("B", 1);
    ledger.store(change("B", 2, List.of(event("a", 1, "old")), List.of(event("a", 1, "new"))));
    ledger.seal("B", 2, 2);

    assertThat(document("B", 1)).isEqualTo(first).contains("old", "stays").doesNotContain("new");
    assertThat(document("B", 2)).contains("new", "stays").doesNotContain("old");
    assertThat(count("entries")).isEqualTo(3);
  }

  @Test
  void anEntryReplacedBeforeAnyVersionShowedItIsNotKept() throws Exception {
    ledger.store(
        change("B", 1, List.of(), List.of(event("a", 1, "draft"))),
        change("B", 1, List.of(event("a", 1, "")), List.of(event("a", 1, "final"))));
    assertThat(archive.records().isUnsealed("B")).isTrue();
    assertThat(archive.records().latest("B")).isEmpty();
    ledger.seal("B", 1, 1);

    assertThat(document("B", 1)).contains("final").doesNotContain("draft");
    assertThat(count("entries")).isOne();
    assertThat(archive.records().unsealed(null, 10).items()).isEmpty();
  }

  @Test
  void entriesStandByTimeThenByTheBytesOfTheirIdsAcrossPages() throws Exception {
    List<LedgerEntry> ordered =
        new ArrayList<>(
            List.of(event("untimed", null, ""), event("before 1970", Integer.MIN_VALUE, "")));
    Stream.of("B", "a", "é", "\uFF5E", "\uD83D\uDE00").forEach(id -> ordered.add(event(id, 0, "")));
    IntStream.range(0, 2_500)
        .forEach(i -> ordered.add(event("e" + (10_000 + i), 1 + i / 1_500, "")));
    List<LedgerEntry> shuffled = new ArrayList<>(ordered);
    Collections.shuffle(shuffled, new Random(1));
    ledger.store(change("B", 1, List.of(), shuffled));
    ledger.seal("B", 1, ordered.size());

    List<String> read = new ArrayList<>();
    archive
        .records()
        .latest("B")
        .orElseThrow()
        .visit(Set.of(Container.EVENTS), entry -> read.add(entry.entryId()));
    assertThat(read).isEqualTo(ordered.stream().map(entry -> entry.getKey().getEntryId()).toList());
  }

  @Test
  void aVersionThatLacksAnEntryIsNotServedAsWhole() throws Exception {
    ledger.add("B", 1, event("a", 1, ""));
    ledger.seal("B", 1, 2);
    assertThatThrownBy(() -> document("B", 1)).hasMessageContaining("has 1 of the 2 entries");
  }

  @Test
  void aSliceThatAnotherServerHasStoredIsNotStoredAgain() throws Exception {
    LedgerMessage message = change("B", 1, List.of(), List.of(event("a", 1, "")));
    assertThat(ledger.storeAt(0, message)).isTrue();
    assertThat(ledger.storeAt(0, message)).isFalse();
    assertThat(archive.receipts().of("B", null, 10).items())
        .singleElement()
        .satisfies(total -> assertThat(total.accepted()).isOne());
  }

  @Test
  void aSliceThatTheDatabaseFailsOnLeavesNeitherRowsNorItsOffsetAndIsNotSetAside() {
    database.jdbi().useHandle(sql -> sql.execute("ALTER TABLE receipts RENAME TO away"));
    assertThatThrownBy(() -> ledger.add("B", 1, event("a", 1, "")))
        .hasMessageContaining("receipts");

    assertThat(count("entries")).isZero();
    assertThat(archive.setAside().count()).isZero();
    assertThat(archive.projection().offsets()).containsEntry(0, 0L);
  }

  @Test
  void searchTakesUsersTextAsText() throws Exception {
    ledger.seal("50%_'; --", 1, 0);
    ledger.seal("5012", 1, 0, version -> version.getHeader().setMaterialId("Hustensaft Ä"));

    assertThat(ids(new RecordQuery().containing("50%_"))).containsExactly("50%_'; --");
    assertThat(ids(new RecordQuery().containing("saft ä"))).containsExactly("5012");
    assertThat(ids(new RecordQuery().with(RecordQuery.Field.MATERIAL, "nul\0"))).isEmpty();
  }

  @Test
  void searchFindsEquipmentByStepsOfItsPathAndBatchesByWhenTheyRan() throws Exception {
    ledger.seal(
        "ended",
        1,
        0,
        version -> {
          version.setEquipment(List.of("Site\\R-101\\Jacket"));
          version.setStart(START);
          version.setEnd(START.plusSeconds(10));
        });
    ledger.seal(
        "running",
        1,
        0,
        version -> {
          version.setEquipment(List.of("R-1010"));
          version.setStart(START.plusSeconds(5));
        });

    assertThat(ids(new RecordQuery().onEquipment("R-101"))).containsExactly("ended");
    assertThat(ids(new RecordQuery().running(START.plusSeconds(11), null)))
        .containsExactly("running");
    assertThat(ids(new RecordQuery().running(null, START.plusSeconds(4)))).containsExactly("ended");
  }

  @Test
  void pagesGiveEachRecordOnceWhileOthersArrive() throws Exception {
    for (String id : List.of("a", "b", "c")) {
      ledger.seal(id, 1, 0);
    }
    Page<Version> first = archive.records().search(new RecordQuery().newestFirst(), null, 2);
    ledger.seal("d", 1, 0);
    Page<Version> second =
        archive.records().search(new RecordQuery().newestFirst(), first.next(), 2);

    assertThat(first.map(Version::getRecordId).items()).containsExactly("c", "b");
    assertThat(second.map(Version::getRecordId)).isEqualTo(new Page<>(List.of("a"), null));
    assertThatThrownBy(() -> archive.records().search(new RecordQuery(), "!", 2))
        .isInstanceOf(BadCursorException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0:ab 1:cd",
        "1:cd 0:ab",
        "0:xx 0:ab 1:cd",
        "0:ab 0:xx 1:cd",
        "0:xx 1:xx 0:ab 1:cd 1:yy"
      })
  void aDocumentAppearsOnceItsPiecesGiveItsDigest(String pieces) throws Exception {
    String digest = Sha256.hex("abcd");
    for (String piece : pieces.split(" ", -1)) {
      ledger.write(
          message ->
              message.setDocument(
                  new DocumentChunk(
                      digest,
                      "a.txt",
                      "text/plain",
                      piece.charAt(0) - '0',
                      2,
                      ByteBuffer.wrap(piece.substring(2).getBytes(UTF_8)))));
      if (pieces.startsWith(piece)) {
        assertThat(archive.documents().find(digest)).isEmpty();
      }
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    archive.documents().writeTo(archive.documents().find(digest).orElseThrow(), out);
    assertThat(out.toString(UTF_8)).isEqualTo("abcd");
    assertThat(count("document_chunks")).isEqualTo(2);
  }

  @Test
  void aRejectionThatRepeatsIsListedOnce() throws Exception {
    for (int second : List.of(1, 2)) {
      ledger.write(
          message ->
              message.setRejection(
                  new Rejection(
                      "a.csv", 3L, "nul\0", "no time", "B", "r1", START.plusSeconds(second))));
    }
    assertThat(archive.rejected().list("B", START.plusSeconds(2), false, null, 10).items())
        .singleElement()
        .satisfies(found -> assertThat(found.getValue()).isEqualTo("nul\0"));
    assertThat(archive.rejected().count(null)).isOne();
  }

  @Test
  void claimedDataLeavesTheListOfWhatWaits() throws Exception {
    Unclaimed.Builder day =
        Unclaimed.newBuilder().setEquipmentId("R-101").setDay(20_000).setExpired(0);
    ledger.write(message -> message.setUnclaimed(day.setWaiting(7).build()));
    assertThat(archive.unclaimed().totals()).isEqualTo(new UnclaimedData.Totals(7, 0));
    ledger.write(message -> message.setUnclaimed(day.setWaiting(0).setDuplicates(2).build()));

    assertThat(archive.unclaimed().list(null, false, null, 10).items()).isEmpty();
    assertThat(archive.unclaimed().list(null, false, true, null, 10).items()).hasSize(1);
  }

  @Test
  void theCatalogKeepsEveryRevision() throws Exception {
    for (int revision : List.of(1, 2)) {
      CatalogItem item =
          new CatalogItem(
              "MasterRecipe", "Syrup", "1", ByteBuffer.allocate(0), revision == 2, null);
      ledger.write(
          message -> message.setCatalog(new CatalogRevision(item, null, revision, START, null)));
    }
    assertThat(archive.catalog().current(null)).isEmpty();
    assertThat(
            archive
                .catalog()
                .find(null, "MasterRecipe", "Syrup", "1", 1)
                .orElseThrow()
                .getItem()
                .getWithdrawn())
        .isFalse();
    assertThat(
            archive
                .catalog()
                .find(null, "MasterRecipe", "Syrup", "1", null)
                .orElseThrow()
                .getRevision())
        .isEqualTo(2);
  }

  @Test
  void aBarrierHasPassedOnlyWhenEveryPartitionSaysSo() throws Exception {
    ledger.write(message -> message.setCheckpoint(new Checkpoint("b", 0, 2)));
    assertThat(archive.answers().hasPassed("b")).isFalse();
    ledger.write(message -> message.setCheckpoint(new Checkpoint("b", 1, 2)));
    assertThat(archive.answers().hasPassed("b")).isTrue();
  }

  @Test
  void theRefusalOfAReplayDoesNotHideThatACommandWasCarriedOut() throws Exception {
    ledger.write(message -> message.setOutcome(new CommandOutcome("c", "B", null, 2)));
    ledger.write(message -> message.setOutcome(new CommandOutcome("c", "B", "known already", 2)));
    assertThat(archive.answers().outcome("c").orElseThrow().getRefusal()).isNull();
  }

  @Test
  void clearingFreesTheArchiveForAnotherLedgerAndSparesOtherTables() throws Exception {
    database.jdbi().useHandle(sql -> sql.execute("CREATE TABLE others AS SELECT 1 AS one"));
    ledger.seal("B", 1, 0);
    assertThatThrownBy(() -> archive.projection().bind("another", 1))
        .hasMessageContaining("belongs to another ledger");

    archive.projection().clear();
    archive.projection().bind("another", 1);
    assertThat(ids(new RecordQuery())).isEmpty();
    assertThat(archive.projection().offsets()).containsEntry(0, 0L);
    assertThat(count("others")).isOne();
  }

  @Test
  void aMessageThatCannotBeStoredIsSetAsideWholeAndTheRestOfItsSliceIsKept() throws Exception {
    ledger.storeAt(
        0,
        List.of(
            Wire.LEDGER.encode(change("B", 1, List.of(), List.of(event("a", 1, "first")))),
            "{\"not\":\"Avro\"}".getBytes(UTF_8),
            Wire.LEDGER.encode(
                change("B", 1, List.of(), List.of(event("half", 1, ""), event("a", 1, "twice")))),
            Wire.LEDGER.encode(change("B", 1, List.of(), List.of(event("b", 2, "last"))))));
    ledger.seal("B", 1, 2);

    assertThat(document("B", 1)).contains("first", "last").doesNotContain("half", "twice");
    assertThat(archive.setAside().list(false, null, 10).items())
        .extracting(SetAside::getTopic, SetAside::getPartition, SetAside::getOffset)
        .containsExactly(tuple("bpr.ledger", 0, 1L), tuple("bpr.ledger", 0, 2L));
    assertThat(archive.setAside().list(false, null, 1).items().get(0).getValue())
        .isEqualTo("{\"not\":\"Avro\"}");
  }

  @Test
  void entriesForAVersionThatIsSealedAreSetAside() throws Exception {
    ledger.add("B", 1, event("a", 1, "true"));
    ledger.seal("B", 1, 1);
    ledger.store(change("B", 1, List.of(event("a", 1, "")), List.of(event("a", 1, "false"))));

    assertThat(document("B", 1)).contains("true").doesNotContain("false");
    assertThat(archive.setAside().list(false, null, 1).items().get(0).getReason())
        .endsWith("and the next is 2");
  }

  @Test
  void aReplacementThatFailsLeavesTheOldArchive() throws Exception {
    ledger.add("B", 1, event("a", 1, "kept"));
    ledger.seal("B", 1, 1);
    assertThatThrownBy(
            () ->
                archive
                    .projection()
                    .replace(
                        () -> {
                          ScriptedLedger again = new ScriptedLedger(archive);
                          again.storeAt(0, List.of(new byte[1]));
                          again.add("C", 1, event("a", 1, ""));
                          assertThat(count("entries")).isOne();
                          throw new IllegalStateException("Kafka went away");
                        }))
        .hasMessage("Kafka went away");

    assertThat(document("B", 1)).contains("kept");
    assertThat(archive.setAside().count()).isZero();
  }

  @Test
  void aRecordIsAffectedByWhatIsParkedOfItsOwnOfItsSiteAndOfTheCatalog() throws Exception {
    for (String route : List.of("r/other", "e/cork/R-1")) {
      ledger.write(
          message -> message.setParking(new Parking(route, "failed", ScriptedLedger.START)));
    }
    assertThat(archive.parked().affecting("B", null)).isEmpty();
    assertThat(archive.parked().affecting("other", null)).isPresent();
    assertThat(archive.parked().affecting("cork:B", "cork")).isPresent();

    ledger.write(
        message -> message.setParking(new Parking("catalog", "failed", ScriptedLedger.START)));
    assertThat(archive.parked().affecting("B", null)).isPresent();
    ledger.write(message -> message.setParking(new Parking("catalog", null, ScriptedLedger.START)));
    assertThat(archive.parked().count()).isEqualTo(2);
  }

  @Test
  void anArchiveOfANewerReleaseIsRefused() {
    database.jdbi().useHandle(sql -> sql.execute("INSERT INTO migrations VALUES ('archive', 999)"));
    assertThatThrownBy(() -> new Archive(database))
        .hasMessageContaining("written by a newer release");
  }

  private List<String> ids(RecordQuery query) {
    return archive.records().all(query).map(Version::getRecordId).toList();
  }

  private long count(String table) {
    return database
        .jdbi()
        .withHandle(sql -> sql.select("SELECT COUNT(*) FROM " + table).mapTo(Long.class).one());
  }

  private String document(String recordId, int version) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    archive.records().version(recordId, version).orElseThrow().writeTo(out);
    return out.toString(UTF_8);
  }
}

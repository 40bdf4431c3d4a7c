package io.batchledger.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.genealogy.LotGraph;
import io.batchledger.archive.sql.Database;
import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.ContainerRoot;
import io.batchledger.avro.EntryKey;
import io.batchledger.avro.LedgerEntry;
import io.batchledger.avro.Version;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.batchml.xml.Xml;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.catalog.specification.SpecificationYaml;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The SQL views and the genealogy, which must be the same on both databases. */
class ViewsTest {
  @TempDir Path folder;

  private Database database;
  private Archive archive;
  private ScriptedLedger ledger;

  private void open(String kind) throws Exception {
    database =
        kind.equals("sqlite")
            ? Database.projection(folder.resolve("archive.db"))
            : Database.postgresql(Postgres.shared().newDatabase());
    archive = new Archive(database);
    ledger = new ScriptedLedger(archive);
  }

  @AfterEach
  void close() {
    if (database != null) {
      database.close();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgresql"})
  void viewsShowTheLatestSealedVersion(String kind) throws Exception {
    open(kind);
    LedgerEntry wrong = use("m1", "Consume", "Sugar", "S-1", "201.5");
    ledger.add(
        "B",
        1,
        wrong,
        entry(
            Container.EVENTS,
            "e1",
            "<EventType OtherValue='Torque &amp; more'>Other</EventType><EventSubType/><EquipmentID>R-1</EquipmentID><MessageText>a &lt; \"b\" \\ &amp;lt; é</MessageText>"
                + "<UserAttribute><AttributeID>X</AttributeID><Value><ValueString>no value</ValueString></Value></UserAttribute>"),
        entry(
            Container.DATA_SETS,
            "series/R-1/TT/1",
            "<TagSpecification><UnitOfMeasure>°C</UnitOfMeasure><DataSource>TT</DataSource><EquipmentID>R-1</EquipmentID></TagSpecification>"
                + "<DelimitedDataBlock><DelimitedData>2026-03-02T08:10:00Z;61.5;|2026-03-02T08:20:00Z;;Bad|2026-03-02T08:30:00Z;&lt;1.0;</DelimitedData></DelimitedDataBlock>"),
        entry(
            Container.SAMPLES,
            "sample/S",
            "<ExternalReference>S</ExternalReference><SampleTest><TestName>Assay</TestName><SampleTestResult><EntryID>r1</EntryID>"
                + "<Results><ValueString>94.50</ValueString></Results><ExpectedResults><ValueString>NLT 95</ValueString></ExpectedResults></SampleTestResult></SampleTest>"));
    assertThat(rows("SELECT record_id FROM v_events")).isEmpty();
    ledger.seal("B", 1, 2, ViewsTest::withOneSample);
    ledger.store(
        ScriptedLedger.change(
            "B", 2, List.of(wrong), List.of(use("m1", "Consume", "Sugar", "S-2", "200.5"))));
    assertThat(rows("SELECT lot_id, quantity FROM v_material_use")).containsExactly("S-1 201.5");
    ledger.seal("B", 2, 2, ViewsTest::withOneSample);

    assertThat(rows("SELECT lot_id, quantity FROM v_material_use")).containsExactly("S-2 200.5");
    assertThat(rows("SELECT record_id, version, status FROM v_batches"))
        .containsExactly("B 2 In Review");
    assertThat(rows("SELECT version FROM v_versions WHERE sealed_at > '2026-03-02T08:00:01.500Z'"))
        .containsExactly("2");
    assertThat(
            rows(
                "SELECT entry_id, type, sub_type, equipment_id, value_text, unit, message, happened_at FROM v_events ORDER BY entry_id"))
        .containsExactly(
            "e1 Torque & more null R-1 null null a < \"b\" \\ &lt; é null",
            "m1 Material Consume null 200.5 kg null null");
    assertThat(
            rows(
                "SELECT tag, equipment_id, unit, value_text, value_number, quality FROM v_readings WHERE read_at >= '2026-03-02T08:10:00.000Z' ORDER BY read_at"))
        .containsExactly(
            "TT R-1 °C 61.5 61.5 null", "TT R-1 °C null null Bad", "TT R-1 °C <1.0 null null");
    assertThat(
            rows(
                "SELECT entry_id, sample_id, test, value_text, value_number, verdict FROM v_results"))
        .containsExactly("r1 S Assay 94.50 94.5 fail");
    archive.projection().clear();
    assertThat(rows("SELECT lot_id FROM material_uses")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgresql"})
  void aVerdictFollowsTheSpecificationAndTheChecks(String kind) throws Exception {
    open(kind);
    String verdicts = "SELECT verdict, limits FROM v_results";
    ledger.add(
        "B",
        1,
        entry(
            Container.SAMPLES,
            "sample/S",
            "<SampleTest><TestName>Assay</TestName><SampleTestResult><EntryID>r1</EntryID>"
                + "<Results><ValueString>40</ValueString></Results></SampleTestResult></SampleTest>"));
    ledger.seal("B", 1, 0, ViewsTest::withOneSample);
    assertThat(rows(verdicts)).containsExactly("no-limits null");

    Element copy =
        new SealedSpecification(
                SpecificationYaml.parse(
                    "{specification: S, version: 1, products: [P], tests: {Assay: {low: 92}}}"),
                null,
                false)
            .entry();
    String container = SealedSpecification.CONTAINER.element();
    ledger.add(
        "B",
        2,
        new LedgerEntry(
            new EntryKey(container, null, SealedSpecification.ENTRY_ID),
            ByteBuffer.wrap(Canonical.bytes(copy)),
            List.of()));
    assertThat(rows(verdicts)).containsExactly("no-limits null");
    ledger.seal(
        "B",
        2,
        0,
        version -> {
          version.setContainers(List.of(new ContainerRoot(container, 1L, "")));
          withOneSample(version);
        });
    assertThat(rows(verdicts)).containsExactly("fail ≥ 92");

    archive
        .database()
        .jdbi()
        .useHandle(
            sql -> {
              sql.execute("UPDATE lab_results SET verdict = 'pass'");
              sql.execute("DELETE FROM archive_facts WHERE name = 'verdicts'");
            });
    archive = new Archive(archive.database());
    assertThat(rows(verdicts)).containsExactly("fail ≥ 92");
  }

  private static void withOneSample(Version version) {
    List<ContainerRoot> roots = new ArrayList<>(version.getContainers());
    roots.add(new ContainerRoot(Container.SAMPLES.element(), 1L, ""));
    version.setContainers(roots);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgresql"})
  void aLotIsTracedBothWaysThroughIntermediatesAndRework(String kind) throws Exception {
    open(kind);
    batch(
        "G",
        "Granulate",
        null,
        use("m1", "Consume", "API", "2", "10"),
        use("m2", "Consume", "API", "2", "5"));
    batch(
        "T",
        "Tablets",
        "T-1",
        use("m1", "Consume", "Granulate", "G", "14"),
        use("m2", "Consume", "Tablets", "R-1", "1"));
    batch(
        "R",
        "Tablets",
        null,
        use("m1", "Consume", "Tablets", "T-1", "3"),
        use("m2", "Produce", "Tablets", "R-1", "2"));
    batch("Other", "Tablets", "O-1", use("m1", "Consume", "Lactose", "2", "7"));

    LotGraph api = archive.genealogy().trace("API", "2").orElseThrow();
    assertThat(api.forward()).containsExactly("G", "T", "R");
    assertThat(api.backward()).isEmpty();
    assertThat(api.edges().get(0))
        .isEqualTo(new LotGraph.Edge("lot/API/2", "record/G", 15.0, "kg"));
    assertThat(archive.genealogy().trace("Tablets", "T-1").orElseThrow().backward())
        .containsExactly("T", "G", "R");
    assertThat(archive.genealogy().ofRecord("Other").orElseThrow().nodes())
        .extracting(LotGraph.Node::id)
        .containsExactly("record/Other", "lot/Tablets/O-1", "lot/Lactose/2");
    assertThat(archive.genealogy().trace("Starch", "2")).isEmpty();
    assertThat(archive.genealogy().materialsOf("2")).containsExactly("API", "Lactose");
  }

  private void batch(String id, String product, String lot, LedgerEntry... uses) throws Exception {
    ledger.add(id, 1, uses);
    ledger.seal(
        id,
        1,
        uses.length,
        version ->
            version.setHeader(
                BatchHeader.newBuilder().setMaterialId(product).setLotId(lot).build()));
  }

  private static LedgerEntry use(
      String id, String use, String material, String lot, String amount) {
    String attribute =
        "<UserAttribute><AttributeID>%s</AttributeID><Value><ValueString>%s</ValueString></Value></UserAttribute>";
    return entry(
        Container.EVENTS,
        id,
        "<EventType>Material</EventType><EventSubType>"
            + use
            + "</EventSubType><Value><ValueString>"
            + amount
            + "</ValueString><UnitOfMeasure>kg</UnitOfMeasure></Value>"
            + attribute.formatted("MaterialDefinitionID", material)
            + attribute.formatted("MaterialLotID", lot));
  }

  private static LedgerEntry entry(Container container, String id, String fields) {
    String xml =
        "<"
            + container.entryElement()
            + "><EntryID>"
            + id
            + "</EntryID>"
            + fields
            + "</"
            + container.entryElement()
            + ">";
    return new LedgerEntry(
        new EntryKey(container.element(), null, id),
        ByteBuffer.wrap(Canonical.bytes(Xml.parse(xml.getBytes(UTF_8)))),
        List.of());
  }

  private List<String> rows(String query) {
    return database
        .jdbi()
        .withHandle(
            sql ->
                sql.select(query)
                    .mapToMap()
                    .map(
                        row ->
                            row.values().stream()
                                .map(String::valueOf)
                                .collect(Collectors.joining(" ")))
                    .list());
  }
}

package io.batchledger.simulator.plant;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.batchml.Judges;
import io.batchledger.batchml.file.WholeFile;
import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.record.RecordFile;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.node.Node;
import io.batchledger.node.SharedNode;
import io.batchledger.publish.Publisher;
import io.batchledger.review.Reviewer;
import io.batchledger.review.findings.Finding;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlantTest {
  private static final Plant PLANT = Plant.of(7, 8);

  @Test
  void theSameSeedGivesTheSameInputs() {
    assertThat(Plant.of(7, 8).batches().toList())
        .isEqualTo(PLANT.batches().toList())
        .isNotEqualTo(Plant.of(8, 8).batches().toList());
  }

  @Test
  void itsDocumentsAreValid() throws IOException {
    for (Element document : PLANT.documents().values()) {
      byte[] xml = Canonical.bytes(document);
      assertThat(Document.read(xml).warnings()).isEmpty();
      Judges.assertValid(xml);
    }
  }

  @Test
  void noUnitServesTwoBatchesAtOnce() {
    Map<String, Instant> lastRead = new HashMap<>();
    Plant.of(1, 60)
        .batches()
        .flatMap(SimulatedBatch::all)
        .flatMap(input -> Stream.ofNullable(input.getSeries()))
        .forEach(
            series -> {
              Instant before =
                  lastRead.put(
                      series.getTag(),
                      Nanos.toInstant(
                          series.getPoints().get(series.getPoints().size() - 1).getTime()));
              assertThat(Nanos.toInstant(series.getPoints().get(0).getTime()))
                  .isAfter(requireNonNullElse(before, Instant.MIN));
            });
    assertThat(lastRead).containsKeys("MX2.Speed", "PK3.FillWeight");
  }

  @Test
  void productCIsSeededWithALotThatAnEarlierBatchMade() {
    List<SimulatedBatch> batches = PLANT.batches().toList();
    assertThat(
            batches.get(2).inputs().stream()
                .flatMap(input -> Stream.ofNullable(input.getEvent()))
                .filter(event -> "Consume".equals(event.getSubType()))
                .map(event -> event.getAttributes().get("MaterialLotID")))
        .contains(batches.get(0).lot());
  }

  @Test
  void eachRecordHasTheFindingsOfItsTroubleAndNoOthers(@TempDir Path folder) throws IOException {
    Node node = SharedNode.get();
    Publisher publisher = node.publisher();
    Plant plant = Plant.of(7, 24);
    plant.publish(
        input -> publisher.publish(Input.newBuilder(input).setSite("plant-test").build()));
    publisher.flush();
    node.catchUp(publisher.touched());
    Map<Trouble, Set<String>> expected =
        Map.of(
            Trouble.NONE,
            Set.of(),
            Trouble.LATE_RESULT,
            Set.of(),
            Trouble.ALARM,
            Set.of("alarm", "out-of-limit", "comment"),
            Trouble.HOLD,
            Set.of("hold", "comment"),
            Trouble.FAILED_ASSAY,
            Set.of("out-of-spec"),
            Trouble.CORRECTION,
            Set.of("change"));
    List<Path> files = new ArrayList<>();
    for (SimulatedBatch batch : plant.batches().toList()) {
      Path file = folder.resolve(batch.id() + ".xml");
      WholeFile.write(
          file, node.archive().records().latest("plant-test:" + batch.id()).orElseThrow()::writeTo);
      files.add(file);
      List<Finding> findings = Reviewer.review(new RecordFile(file)).findings();
      assertThat(
              findings.stream().map(finding -> finding.kind().code()).collect(Collectors.toSet()))
          .as("%s: %s", batch.id(), findings)
          .isEqualTo(expected.get(batch.trouble()));
      assertThat(file)
          .content(UTF_8)
          .contains(
              "record/master-recipe",
              "record/control-recipe",
              "record/performance",
              "record/lineage/2",
              "record/qualification/",
              "R1.Temperature</DataSource>");
    }
    Judges.assertValid(files.toArray(Path[]::new));
  }
}

package io.batchledger.cli.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleCommandTest {
  private static final Path EXAMPLE =
      Path.of(System.getProperty("project.dir"), "examples/three-products");

  @TempDir Path folder;
  private Path plan;

  @BeforeEach
  void copyTheExample() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLE)) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
    plan = folder.resolve("plan.xml");
  }

  @Test
  void writesAValidPlanAndAChartAndCanPlanThePlanAgain() throws IOException {
    Path svg = folder.resolve("charts/plan.svg");
    assertThat(Run.of("schedule", folder, "--out", plan, "--svg", svg).succeeded())
        .contains("6 orders, 18 steps, makespan 1315 min, proven optimal");
    assertThat(svg).content().contains("Reactor", "order-6");

    Files.delete(folder.resolve("orders.xml"));
    assertThat(Run.of("schedule", folder, "--out", folder.resolve("next.xml")).succeeded())
        .contains("1315 min");
    Judges.assertValid(plan, folder.resolve("next.xml"));
  }

  @Test
  void readsOtherVersions() throws IOException {
    change("definitions.xml", "B2MML-V0600", "B2MML");
    change("orders.xml", "mesa.org/xml/B2MML-V0600", "wbf.org/xml/B2MML-V05");
    assertThat(Run.of("schedule", folder, "--out", plan).succeeded()).contains("1315 min");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "orders.xml|>C<|>D<|there is no OperationsDefinition 'D'",
        "definitions.xml|>Packing 3<|>Packing 9<|there is no Equipment 'Packing 9'",
        "definitions.xml|>PT240M<|>four hours<|no plan is made without it",
        "segments.xml|>Max<|>Usual<|keyed 'Usual'",
        "capability.xml|T16:00:00Z|T16:00:00|--zone"
      })
  void badInputIsNamedByFileAndLineAndNothingIsWritten(
      String file, String good, String bad, String cause) throws IOException {
    long line = change(file, good, bad);
    assertThat(Run.of("schedule", folder, "--out", plan).failed(1))
        .contains(file + ":" + line + ": ", cause);
    assertThat(plan).doesNotExist();
  }

  @Test
  void aConstraintThatOnlyAnotherVersionHasIsRefusedAndAPlainFieldIsNot() throws IOException {
    change("capability.xml", "B2MML-V0600", "B2MML");
    change("capability.xml", "<EquipmentCapability>", "<Version>2</Version><EquipmentCapability>");
    assertThat(Run.of("schedule", folder, "--out", plan).succeeded()).contains("1315 min");

    change("capability.xml", "EquipmentCapability>", "OperationsSegmentCapability>");
    assertThat(Run.of("schedule", folder, "--out", plan).failed(1))
        .contains("OperationsSegmentCapability", "no plan is made without it");
  }

  @Test
  void twoDefinitionsOfOneThingAreRefused() throws IOException {
    change("equipment.xml", ">15<", ">20<");
    assertThat(Run.of("schedule", folder, EXAMPLE, "--out", plan).failed(1))
        .contains("Equipment Mixer 1 is defined differently");
  }

  @Test
  void aWrongCallExitsWith2() {
    assertThat(Run.of("schedule", folder).failed(2)).contains("--out");
    assertThat(Run.of("schedule", "--out", plan).failed(2)).contains("--url");
    assertThat(Run.of("schedule", folder, "--out", plan, "--from", "tomorrow").failed(2))
        .contains("--from");
    assertThat(Run.of("schedule", folder.resolve("none.xml"), "--out", plan).failed(2))
        .contains("none.xml");
  }

  /** Gives the line of the first change. */
  private long change(String name, String from, String to) throws IOException {
    String text = Files.readString(folder.resolve(name));
    Files.writeString(folder.resolve(name), text.replace(from, to));
    return text.substring(0, text.indexOf(from) + 1).lines().count();
  }
}

package io.batchledger.connectors.pi;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.connectors.Collecting;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PiSourceTest {
  private static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

  @TempDir Path folder;
  private PiStandIn pi;

  @BeforeEach
  void start() throws IOException {
    pi = new PiStandIn(0);
  }

  @AfterEach
  void stop() {
    pi.close();
  }

  @Test
  void backfillsPastMaxCountWaitsAfter429AndGoesOnAfterARestart() throws Exception {
    pi.record("R101.TT", START.minusSeconds(1), -1);
    // A page ends among three values of one time.
    IntStream.range(0, 2100).forEach(i -> pi.record("R101.TT", START.plusSeconds(i / 3 * 60L), i));
    pi.record("R102.TT", START, 5);
    pi.tooManyRequests.set(1);
    Collecting collecting = collecting("");
    long began = System.nanoTime();
    try (Collecting first = collecting.start()) {
      first.await(() -> pi.tooManyRequests.get() == 0 && !first.inputs.isEmpty());
      assertThat(System.nanoTime() - began).isGreaterThan(Nanos.SECOND);
      first.awaitCaughtUp();
    }
    assertThat(
            collecting
                .series("R101.TT")
                .flatMap(series -> series.getPoints().stream())
                .map(point -> point.getValue().intValue()))
        .containsExactlyElementsOf(IntStream.range(0, 2100).boxed().toList());
    assertThat(
            collecting
                .series("R101.TT")
                .map(series -> series.getEquipmentId() + " " + series.getUnit()))
        .containsOnly("R101 degC");
    assertThat(collecting.readings("R102.TT")).isEmpty();
    collecting.inputs.clear();
    pi.record(
        "R101.TT",
        START.plusSeconds(50_000),
        Map.of("Name", "I/O Timeout", "Value", 246, "IsSystem", true),
        "Good",
        false);
    pi.record("R101.TT", START.plusSeconds(50_001), 7.5, "Questionable", true);
    try (Collecting second = collecting.start()) {
      second.awaitCaughtUp();
    }
    assertThat(collecting.readings("R101.TT"))
        .hasSize(11 * 3 + 2)
        .endsWith("Bad: I/O Timeout", "7.5 Uncertain");
  }

  @Test
  void namesATagWhoseItemHoldsAnErrorAndReadsTheOthers() throws Exception {
    pi.record(
        "R101.PT",
        START,
        0,
        "Good",
        false,
        "Errors",
        List.of(Map.of("FieldName", "Value", "Message", List.of("No read access"))));
    pi.record("R101.TT", START, 20);
    assertThat(collecting("").check().problems())
        .containsExactly("pi: \\\\PISRV\\R101.PT: [No read access]");
    assertThat(collecting("").check().facts())
        .anyMatch(line -> line.contains("\"tag\":\"R101.TT\""));
    try (Collecting collecting = collecting("").start()) {
      collecting.awaitLine("R101.PT: [No read access]");
      collecting.await(() -> collecting.readings("R101.TT").equals(List.of("20.0")));
      assertThat(collecting.readings("R101.PT")).isEmpty();
      assertThat(collecting.report().caughtUpAge()).isNull();
    }
  }

  @Test
  void makesBatchesAndPhasesOfEventFramesAlsoWhenOneIsClosedLongAfter() throws Exception {
    pi.record("R101.TT", START, 20);
    pi.frames.put(
        "B1",
        List.of(
            PiStandIn.frame("Heat", START.plusSeconds(5), START.plusSeconds(9).toString(), false)));
    pi.frames.put("DB", List.of(PiStandIn.frame("B1", START, PiStandIn.OPEN, true)));
    try (Collecting collecting =
        collecting("eventFrames: {database: '\\\\AF\\Plant', template: Batch, overlap: 1s}")
            .start()) {
      collecting.awaitCaughtUp();
      assertThat(collecting.events())
          .containsExactly(
              "B1 Allocation",
              "B1 State Change Running",
              "B1 State Change Heat Running",
              "B1 State Change Heat Complete");
      pi.frames.put(
          "DB", List.of(PiStandIn.frame("B1", START, START.plusSeconds(20).toString(), true)));
      collecting.awaitCaughtUp();
      assertThat(collecting.events())
          .hasSize(6)
          .endsWith("B1 State Change Complete", "B1 Deallocation");
    }
  }

  @Test
  void triesAWrongPasswordOnceAndGoesOnWhenItIsMended() throws Exception {
    pi.password = "right-one";
    pi.record("R101.TT", START, 20);
    Files.writeString(folder.resolve("secret"), "hunter2");
    try (Collecting collecting = collecting("user: reader\npasswordFile: secret").start()) {
      collecting.awaitLine("refused the user reader with the password in the file");
      Files.move(
          Files.writeString(folder.resolve("next"), "right-one\n"),
          folder.resolve("secret"),
          StandardCopyOption.ATOMIC_MOVE);
      collecting.awaitCaughtUp();
      assertThat(pi.refusedLogins).hasValue(1);
      assertThat(collecting.lines + " " + collecting.inputs).doesNotContain("hunter2", "right-one");
    }
  }

  private Collecting collecting(String more) throws IOException {
    return new Collecting(
        folder,
        "piWebApi:\n  - name: pi\n"
            + ("url: "
                    + pi.url()
                    + "\nsecurity: none\ntags: ['\\\\PISRV\\R101.*']\nstart: "
                    + START
                    + "\nevery: 20ms\nmapping: {equipment: R101}\n"
                    + more)
                .indent(4));
  }
}

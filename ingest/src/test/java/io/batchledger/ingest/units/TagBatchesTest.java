package io.batchledger.ingest.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.avro.ControlValue;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.ingest.files.SourceFiles;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.input.InputRules;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TagBatchesTest {
  private static final String UNITS =
      """
      tags: {"R.*": R}
      units:
        - {equipment: R, batchId: R.BatchNo, phase: R.Step, phases: {10: Charge, 20: Heat}}
      """;
  private static final String WIDE = "Time,R.BatchNo,R.Step,R.Temp\n";
  private static final String LONG = "TagName,Timestamp,Value,Quality\n";
  private static final String FIRST = "@00,0,0,20\n@10,T-1,10,30\n@15,T-1,10,31\n";
  private static final String SECOND =
      "@18,T-1,10,32\n@20,T-1,20,40\n@35,007,10,50\n@40,007,10,51\n@45,0,0,20\n";
  private static final List<String> COURSE =
      List.of(
          "007 35 Allocation",
          "007 35 Charge Running",
          "007 45 Charge Complete",
          "007 45 Deallocation",
          "T-1 10 Allocation",
          "T-1 10 Charge Running",
          "T-1 20 Charge Complete",
          "T-1 20 Heat Running",
          "T-1 35 Heat Complete",
          "T-1 35 Deallocation");

  @TempDir Path folder;
  private final StringWriter said = new StringWriter();
  private Ledger ledger = new Ledger();

  /** Keeps the event that stands under each ID. */
  private static final class Ledger implements Consumer<Input>, ControlHistory {
    final LocalHistory history = new LocalHistory();
    final SortedMap<String, Input> events = new TreeMap<>();

    @Override
    public void accept(Input input) {
      InputRules.check(input);
      assertThat(input.getRejection()).isNull();
      history.accept(input);
      if (input.getEvent() != null) {
        Input old = events.put(input.getBatchId() + " " + input.getEvent().getId(), input);
        assertThat(
                old == null
                    || old.getEvent().equals(input.getEvent())
                    || input.getCorrection() != null)
            .as("only a correction replaces")
            .isTrue();
      } else {
        assertThat(input.getBatchId()).isNull();
      }
    }

    @Override
    public List<ControlValue> around(String site, String equipment, Instant from, Instant to) {
      return history.around(site, equipment, from, to);
    }
  }

  @Test
  void aWideTableGivesBatchesAndNoBatchZero() throws IOException {
    send(WIDE + FIRST + SECOND);
    assertThat(course()).isEqualTo(COURSE);
  }

  @Test
  void aBatchThatSpansTwoFilesGivesTheEventsOfTheJoinedFile() throws IOException {
    send(WIDE + FIRST + SECOND);
    List<Event> joined = events();
    ledger = new Ledger();
    send(WIDE + SECOND, WIDE + FIRST);
    assertThat(events()).isEqualTo(joined);
    ledger = new Ledger();
    send(WIDE + FIRST);
    send(WIDE + SECOND);
    assertThat(events()).isEqualTo(joined);
    assertThat(said.toString()).contains("T-1 has not ended").doesNotContain("warning");
  }

  @Test
  void anEndThatComesBeforeItsStartIsKeptForIt() throws IOException {
    send(LONG + "R.BatchNo,@35,0,Good\nR.Step,@35,0,Good\n");
    send(LONG + "R.BatchNo,@00,0,Good\nR.BatchNo,@10,T-1,Good\n");
    send(LONG + "R.Step,@10,10,Good\n");
    assertThat(course())
        .containsExactly(
            "T-1 10 Allocation",
            "T-1 10 Charge Running",
            "T-1 35 Charge Complete",
            "T-1 35 Deallocation");
    assertThat(ledger.events.values()).allMatch(input -> input.getCorrection() == null);
  }

  @Test
  void anUnseenStartIsANoticeUntilTheEarlierFileCorrectsIt() throws IOException {
    send(WIDE + SECOND);
    assertThat(course()).contains("T-1 18 Allocation", "T-1 18 System");
    send(WIDE + FIRST);
    assertThat(course()).filteredOn(event -> !event.endsWith("Message")).isEqualTo(COURSE);
    assertThat(said.toString()).contains("may have begun earlier", "are corrected");
  }

  @Test
  void aBadValueEndsNothingAndIsANotice() throws IOException {
    send(
        LONG
            + "R.BatchNo,@00,0,Good\nR.BatchNo,@10,T-1,Good\nR.BatchNo,@20,0,Bad\nR.BatchNo,@25,12A,Bad\nR.BatchNo,@30,12A,Good\nR.BatchNo,@40,,Good\n");
    assertThat(course())
        .containsExactly(
            "12A 20 System",
            "12A 30 Allocation",
            "12A 40 Deallocation",
            "T-1 10 Allocation",
            "T-1 20 System",
            "T-1 30 Deallocation");
    assertThat(said.toString())
        .contains("quality Bad", "names R.Step as the phase of R, but no file has");
  }

  @Test
  void filesThatContradictEachOtherLeaveANotice() throws IOException {
    send(WIDE + FIRST, WIDE + "@12,T-9,10,30\n@13,T-9,10,30\n");
    assertThat(course()).contains("T-1 12 System", "T-9 12 System");
  }

  @Test
  void emptyCellsEndABatchOnlyWhereTheExportRepeatsItsValues() throws IOException {
    send(WIDE + "@00,,0,20\n@10,T-1,0,30\n@15,T-1,0,31\n@20,,0,32\n");
    assertThat(course()).containsExactly("T-1 10 Allocation", "T-1 20 Deallocation");
    ledger = new Ledger();
    send(WIDE + "@00,0,0,20\n@10,T-1,,30\n@15,,,31\n@20,0,,32\n");
    assertThat(course()).containsExactly("T-1 10 Allocation", "T-1 20 Deallocation");
  }

  @Test
  void aWrongUnitIsRefusedWithItsLine() {
    assertThatThrownBy(() -> Mapping.parse("units:\n  - equipment: R\n    phase: P\n"))
        .hasMessageContainingAll("line 2", "batchId");
  }

  private void send(String... texts) throws IOException {
    List<String> names = new ArrayList<>();
    for (String text : texts) {
      names.add(
          Files.writeString(
                  Files.createTempFile(folder, "", ".csv"),
                  text.replaceAll("@(\\d\\d)", "2026-03-02T08:$1:00Z"))
              .toString());
    }
    try (SourceFiles files = new SourceFiles(names, null, InputStream.nullInputStream())) {
      assertThat(files.readAll(Mapping.parse(UNITS), ledger, new PrintWriter(said)))
          .as(said::toString)
          .isZero();
    }
  }

  private List<Event> events() {
    return ledger.events.values().stream().map(Input::getEvent).toList();
  }

  private List<String> course() {
    return ledger.events.values().stream()
        .map(
            input -> {
              Event event = input.getEvent();
              return input.getBatchId()
                  + " "
                  + event.getTime().toString().substring(14, 16)
                  + " "
                  + (event.getElement() == null
                      ? event.getSubType()
                      : event.getElement() + " " + event.getValue());
            })
        .toList();
  }
}

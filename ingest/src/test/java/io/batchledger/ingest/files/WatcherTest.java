package io.batchledger.ingest.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.ingest.delivery.DeliveryException;
import io.batchledger.ingest.delivery.Destination;
import io.batchledger.ingest.source.Mapping;
import io.batchledger.ingest.source.Option;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WatcherTest {
  private static final String HEADER = "Batch,Test,Result\n";

  @TempDir Path folder;
  private final StringWriter said = new StringWriter();
  private final List<Input> stored = new ArrayList<>();
  private final List<Input> pending = new ArrayList<>();
  private boolean down;
  private String ledger = "first";
  private String options = "";
  @TempDir Path state;

  private Watcher watcher() {
    Destination destination =
        new Destination() {
          @Override
          public String ledgerId() {
            return ledger;
          }

          @Override
          public void accept(Input input) {
            pending.add(input);
          }

          @Override
          public void flush(boolean seal) {
            List<Input> part = List.copyOf(pending);
            pending.clear();
            if (down) {
              throw new DeliveryException(new IOException("no answer"), true);
            }
            stored.addAll(part);
          }
        };
    SourceFiles files =
        new SourceFiles(List.of(folder.toString()), null, InputStream.nullInputStream());
    return new Watcher(
        files,
        Mapping.parse(options).with(Map.of(Option.ZONE, "America/New_York")),
        destination,
        false,
        Duration.ZERO,
        state,
        new PrintWriter(said));
  }

  private void append(String name, String text, Charset charset) throws IOException {
    Files.writeString(
        folder.resolve(name), text, charset, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private List<String> values() {
    return stored.stream()
        .map(input -> input.getResult() == null ? input.toString() : input.getResult().getValue())
        .toList();
  }

  @Test
  void aSpecificationIsNeverSentWithoutItsLastLine() throws IOException {
    Watcher watcher = watcher();
    append("s.yaml", "specification: S\nversion: 1\nproducts: [P]\ntests:\n  pH: {low: 6}", UTF_8);
    watcher.look();
    assertThat(stored).isEmpty();

    append("s.yaml", "\n", UTF_8);
    watcher.look();
    assertThat(stored)
        .map(input -> SpecificationInputs.read(input).tests().size())
        .containsExactly(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE"})
  void aGrowingFileGivesEachWholeLineOnce(String encoding) throws IOException {
    Watcher watcher = watcher();
    append("lab.csv", HEADER + "B,pH,7.0\nB,Assay,9", Charset.forName(encoding));
    watcher.look();
    assertThat(values()).containsExactly("7.0");
    assertThat(said.toString()).contains("no line end");
    append("lab.csv", "9.1\n", Charset.forName(encoding));
    watcher.look();
    watcher.look();
    assertThat(values()).containsExactly("7.0", "99.1");
  }

  @Test
  void aDestinationThatIsDownLosesNothing() throws IOException {
    Watcher watcher = watcher();
    append("lab.csv", HEADER + "B,pH,7.0\n", UTF_8);
    down = true;
    assertThat(watcher.look()).isFalse();
    assertThat(watcher.look()).isFalse();
    down = false;
    assertThat(watcher.look()).isTrue();
    assertThat(values()).containsExactly("7.0");
    assertThat(said.toString()).containsOnlyOnce("no answer");
  }

  @Test
  void aRestartWithAnEditedMappingSendsOnlyWhatIsNew() throws IOException {
    append("lab.csv", HEADER + "B,pH,7.0\n", UTF_8);
    append("trend.csv", "Batch,Time,Temp\nB,2026-03-02 08:00,20\nB,2026-03-02 08:01,21\n", UTF_8);
    watcher().look();
    stored.clear();
    options = "limits: {pH: [6, 8], Temp: [0, 50]}";
    watcher().look();
    assertThat(stored).isEmpty();
    append("lab.csv", "C,pH,7.1\n", UTF_8);
    append("trend.csv", "B,2026-03-02 08:02,22\n", UTF_8);
    watcher().look();
    assertThat(stored).hasSize(2);
    assertThat(stored.get(0).getResult().getHigh()).isEqualTo("8");
    assertThat(stored.get(1).getSeries().getPoints())
        .extracting(Point::getValue)
        .containsExactly(22.0);
  }

  @Test
  void aRestartSendsWhatWasNotDeliveredAndAllToAnotherLedger() throws IOException {
    append("lab.csv", HEADER + "B,pH,7.0\n", UTF_8);
    down = true;
    watcher().look();
    down = false;
    watcher().look();
    ledger = "restored";
    watcher().look();
    assertThat(values()).containsExactly("7.0", "7.0");
  }

  @Test
  void aRowThatWasRejectedIsSentOnceTheMappingCanReadIt() throws IOException {
    append(
        "trend.csv",
        "TagName,Timestamp,Value\nA,2026-03-02 08:00,1\nB,2026-03-02 08:00,2\n",
        UTF_8);
    options = "tags: {A: R-1}";
    watcher().look();
    stored.clear();
    options = "tags: {A: R-1, B: R-2}";
    watcher().look();
    assertThat(stored).extracting(input -> input.getSeries().getTag()).contains("B");
  }

  @Test
  void aBatchOfTagsGoesOnInTheNextFileAfterARestart() throws IOException {
    options = "{equipment: R, units: [{equipment: R, batchId: No}]}";
    append("1.csv", "Time,No,Temp\n2026-03-02 08:00,0,1\n2026-03-02 08:10,T-1,2\n", UTF_8);
    watcher().look();
    append("2.csv", "Time,No,Temp\n2026-03-02 08:20,T-1,3\n2026-03-02 08:30,0,4\n", UTF_8);
    watcher().look();
    assertThat(stored)
        .filteredOn(input -> input.getEvent() != null)
        .extracting(input -> input.getEvent().getSubType() + " " + input.getEvent().getRun())
        .containsExactly(
            "Allocation R 2026-03-02T13:10:00Z", "Deallocation R 2026-03-02T13:10:00Z");
  }

  @Test
  void jsonIsTakenOnceItIsCompleteAndTemporaryFilesNever() throws IOException {
    Watcher watcher = watcher();
    append("lab.csv.tmp", HEADER + "B,pH,7.0\n", UTF_8);
    append(
        "in.jsonl",
        "{\"kind\":\"result\",\"batchId\":\"B\",\"test\":\"pH\",\"value\":\"6.5\",\"sample\":{}",
        UTF_8);
    watcher.look();
    assertThat(stored).isEmpty();
    append("in.jsonl", "}", UTF_8);
    watcher.look();
    assertThat(values()).containsExactly("6.5");
  }

  @Test
  void aRowInTheRepeatedHourWaitsForTheRowsThatPlaceIt() throws IOException {
    Watcher watcher = watcher();
    append(
        "lab.csv",
        "Batch,Test,Result,Time\nB,pH,1,2024-11-03 00:10\nB,pH,2,2024-11-03 01:50\n",
        UTF_8);
    watcher.look();
    assertThat(values()).containsExactly("1");
    append("lab.csv", "B,pH,3,2024-11-03 01:10\n", UTF_8);
    watcher.look();
    assertThat(values()).containsExactly("1", "2", "3");
  }
}

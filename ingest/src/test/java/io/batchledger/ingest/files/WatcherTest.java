package io.batchledger.ingest.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.assembler.specification.SpecificationInputs;
import io.batchledger.avro.Input;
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

  private Watcher watcher() {
    Destination destination =
        new Destination() {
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
        Mapping.NONE.with(Map.of(Option.ZONE, "America/New_York")),
        destination,
        false,
        Duration.ZERO,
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
  void aRestartSendsTheSameInputsAgain() throws IOException {
    append("lab.csv", HEADER + "B,pH,7.0\n", UTF_8);
    watcher().look();
    watcher().look();
    assertThat(stored).hasSize(2).containsOnly(stored.get(0));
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

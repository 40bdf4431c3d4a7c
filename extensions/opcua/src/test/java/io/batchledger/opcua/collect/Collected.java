package io.batchledger.opcua.collect;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import io.batchledger.ingest.delivery.GatheringDestination;
import io.batchledger.ingest.live.Collector;
import io.batchledger.ingest.live.CollectorFile;
import io.batchledger.input.InputRules;
import io.batchledger.opcua.Soon;
import io.batchledger.opcua.client.ValueText;
import io.batchledger.opcua.simulation.SimulatedPlc;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A collector on a configuration file, and all that it has delivered and said. */
final class Collected extends GatheringDestination {
  final List<Input> inputs = new CopyOnWriteArrayList<>();
  final List<String> lines = new CopyOnWriteArrayList<>();
  volatile boolean down;
  private final Path file;
  private Collector collector;

  /** The settings are those of the server, and may use the namespace {@code p}. */
  Collected(Path folder, String url, String settings) throws IOException {
    file =
        Files.writeString(
            folder.resolve("plant.yaml"),
            """
        flush: 50ms
        spoolLimit: 24KiB
        servers:
          - name: plc
            url: %s
            namespaces: {p: "%s"}
            sampling: 0ms
        """
                    .formatted(url, SimulatedPlc.NAMESPACE)
                + (settings.contains("interval") ? "" : "    interval: 50ms\n")
                + settings.indent(4));
  }

  Collected start() throws IOException {
    collector =
        Collector.start(CollectorFile.read(file, List.of(UnitsSource.KIND)), this, lines::add);
    return this;
  }

  void awaitSubscriptions(int count) throws Exception {
    Soon.holds(
        () ->
            assertThat(lines)
                .filteredOn(line -> line.contains("watching"))
                .as(lines.toString())
                .hasSize(count));
  }

  @Override
  protected void deliver(List<Input> more, boolean seal) throws IOException {
    if (down) {
      throw new IOException("the server is down");
    }
    more.forEach(InputRules::check);
    inputs.addAll(more);
  }

  Stream<Series> series(String tag) {
    return inputs.stream()
        .map(Input::getSeries)
        .filter(series -> series != null && series.getTag().equals(tag));
  }

  /** The set of readings in order of time, each as its value and its quality. */
  List<String> readings(String tag) {
    return series(tag)
        .flatMap(series -> series.getPoints().stream())
        .distinct()
        .sorted(Comparator.comparing(Point::getTime))
        .map(
            point ->
                Stream.of(point.getValue(), point.getText(), point.getQuality())
                    .filter(Objects::nonNull)
                    .map(ValueText::of)
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  List<Event> events(String type) {
    return inputs.stream()
        .map(Input::getEvent)
        .filter(event -> event != null && event.getType().equals(type))
        .toList();
  }

  @Override
  public void close() {
    try {
      collector.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    assertThat(collector.failure()).isNotDone();
  }
}

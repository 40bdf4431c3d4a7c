package io.batchledger.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import io.batchledger.connectors.mqtt.MqttSource;
import io.batchledger.connectors.pi.PiSource;
import io.batchledger.connectors.sql.SqlSource;
import io.batchledger.ingest.delivery.GatheringDestination;
import io.batchledger.ingest.live.Collector;
import io.batchledger.ingest.live.CollectorConfig;
import io.batchledger.ingest.live.CollectorFile;
import io.batchledger.ingest.live.Preview;
import io.batchledger.ingest.status.SourceReport;
import io.batchledger.input.InputRules;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A collector on a file of these sources, and all that it has delivered and said, over restarts
 * too.
 */
public final class Collecting implements AutoCloseable {
  public final List<Input> inputs = new CopyOnWriteArrayList<>();
  public final List<String> lines = new CopyOnWriteArrayList<>();
  public volatile boolean down;
  private final Path file;
  private Collector collector;

  public Collecting(Path folder, String sources) throws IOException {
    file = Files.writeString(folder.resolve("plant.yaml"), sources + "\nflush: 50ms\n");
  }

  public CollectorConfig config() throws IOException {
    return CollectorFile.read(file, List.of(SqlSource.KIND, PiSource.KIND, MqttSource.KIND));
  }

  public Preview check() throws Exception {
    return Preview.of(config().sources().get(0));
  }

  public Collecting start() throws IOException {
    collector =
        Collector.start(
            config(),
            new GatheringDestination() {
              @Override
              protected void deliver(List<Input> more, boolean seal) throws IOException {
                if (down) {
                  throw new IOException("the server is down");
                }
                more.forEach(InputRules::check);
                inputs.addAll(more);
              }
            },
            lines::add);
    return this;
  }

  public SourceReport report() {
    return collector.reports().get(0);
  }

  /** Waits until all that the first source holds now is delivered. */
  public void awaitCaughtUp() throws Exception {
    long asked = System.nanoTime();
    await(
        () -> {
          long waited = (System.nanoTime() - asked) / 1_000_000;
          Long age = report().caughtUpAge();
          return age != null && age < waited - 2;
        });
  }

  public void awaitLine(String part) throws Exception {
    await(() -> lines.stream().anyMatch(line -> line.contains(part)));
  }

  public void await(Callable<Boolean> holds) throws Exception {
    for (long start = System.nanoTime(); !holds.call(); Thread.sleep(20)) {
      assertThat(System.nanoTime() - start)
          .as("waited in vain; it said " + lines)
          .isLessThan(40 * Nanos.SECOND);
    }
  }

  public Stream<Series> series(String tag) {
    return inputs.stream()
        .map(Input::getSeries)
        .filter(series -> series != null && series.getTag().equals(tag));
  }

  /** The set of a tag's readings in order of time, each as its value and quality. */
  public List<String> readings(String tag) {
    return series(tag)
        .flatMap(series -> series.getPoints().stream())
        .distinct()
        .sorted(Comparator.comparing(Point::getTime))
        .map(
            point ->
                Stream.of(point.getValue(), point.getText(), point.getQuality())
                    .filter(Objects::nonNull)
                    .map(String::valueOf)
                    .collect(Collectors.joining(" ")))
        .toList();
  }

  /** Each event's batch, subtype, step and value. */
  public List<String> events() {
    return inputs.stream()
        .filter(input -> input.getEvent() != null)
        .map(
            input ->
                Stream.of(
                        input.getBatchId(),
                        input.getEvent().getSubType(),
                        input.getEvent().getElement(),
                        input.getEvent().getValue())
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining(" ")))
        .distinct()
        .toList();
  }

  @Override
  public void close() throws IOException {
    collector.close();
    assertThat(collector.failure()).isNotDone();
  }
}

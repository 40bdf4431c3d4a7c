package io.batchledger.ingest.spool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.batchledger.avro.Input;
import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import io.batchledger.ingest.delivery.GatheringDestination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
  @TempDir Path folder;
  private final List<Input> delivered = new CopyOnWriteArrayList<>();

  @Test
  void keepsItsOldestWithinTheLimitAcrossRestartsAndFailures() throws Exception {
    try (Spool spool = new Spool(folder, 3 * 4096)) {
      for (int i = 1; i <= 3; i++) {
        assertThat(spool.offer(reading(i))).isTrue();
      }
      assertThat(spool.offer(reading(4))).isFalse();
      assertThatThrownBy(() -> new Spool(folder, 1))
          .hasMessageContaining("in use by another collector");
    }
    AtomicInteger calls = new AtomicInteger();
    List<String> lines =
        drain(
            inputs -> {
              if (calls.incrementAndGet() < 3) {
                throw new IOException("Kafka is down");
              }
              delivered.addAll(inputs);
            });
    assertThat(delivered)
        .singleElement()
        .satisfies(
            input ->
                assertThat(input.getSeries().getPoints())
                    .extracting(Point::getValue)
                    .containsExactly(1.0, 2.0, 3.0));
    assertThat(lines).startsWith("spooling to disk: Kafka is down").doesNotHaveDuplicates();
  }

  @Test
  void rejectsADamagedFileAndGoesOnWithOneOfTheFirstRelease() throws Exception {
    byte[] frozen = SpoolTest.class.getResourceAsStream("segment.1.spool").readAllBytes();
    Files.write(folder.resolve("0000000000000001.spool"), Arrays.copyOf(frozen, frozen.length - 3));
    Files.write(folder.resolve("0000000000000002.spool"), frozen);
    drain(delivered::addAll);
    assertThat(delivered.get(0).getRejection().getReason()).contains("cannot be read", ".damaged");
    assertThat(delivered.subList(1, delivered.size())).isEqualTo(reading(1));
  }

  private interface Receiver {
    void take(List<Input> inputs) throws IOException;
  }

  private List<String> drain(Receiver receiver) throws Exception {
    var destination =
        new GatheringDestination() {
          @Override
          protected void deliver(List<Input> inputs, boolean seal) throws IOException {
            receiver.take(inputs);
          }
        };
    List<String> lines = new CopyOnWriteArrayList<>();
    try (Spool spool = new Spool(folder, 1)) {
      Thread forwarder = new Thread(new Forwarder(spool, destination, lines::add));
      forwarder.start();
      assertThat(spool.awaitEmpty(Duration.ofSeconds(30))).isTrue();
      forwarder.interrupt();
      forwarder.join();
    }
    return lines;
  }

  static List<Input> reading(int value) {
    return List.of(
        Input.newBuilder()
            .setSeries(
                Series.newBuilder()
                    .setTag("T")
                    .setEquipmentId("R")
                    .setPoints(List.of(new Point((long) value, (double) value, null, null)))
                    .build())
            .build());
  }
}

package io.batchledger.opcua.collect;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.avro.Event;
import io.batchledger.opcua.Soon;
import io.batchledger.opcua.simulation.SimulatedPlc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutagesTest {
  private static final String UNIT =
      "security: none\nunits: [{equipment: R, batchId: 'p:s=R.Batch', state: 'p:s=R.State', tags: {Kept: 'p:s=R.Kept', Plain: 'p:s=R.Plain'}}]";

  @TempDir static Path pki;
  private static SimulatedPlc plc;
  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    plc = new SimulatedPlc(pki);
    List.of("R.Batch", "R.State", "R.Kept", "R.Plain").forEach(plc::tag);
    plc.start();
  }

  @BeforeEach
  void reset() {
    plc.tag("R.Batch").withHistory().set("");
    plc.tag("R.State").withHistory().set("Idle");
    plc.tag("R.Kept").withHistory().set(0);
    plc.tag("R.Plain").set(0);
  }

  @AfterAll
  static void stop() {
    plc.close();
  }

  @Test
  void fillsFromHistoryWhatHappenedWhileItWasStoppedAndMarksTheRest() throws Exception {
    try (Collected collected = running(plc.url())) {
      collected.close();
      plc.tag("R.Batch").set("B-1");
      plc.tag("R.State").set("Running");
      IntStream.rangeClosed(1, 25).forEach(OutagesTest::change);
      plc.tag("R.State").set("Complete");
      collected.start().awaitSubscriptions(2);
      change(26);
      Soon.holds(
          () ->
              assertThat(collected.readings("Plain"))
                  .containsExactly("0", "Gap: the collector was not running", "25", "26"));
      Soon.holds(() -> assertThat(collected.readings("Kept")).isEqualTo(counting(26)));
      assertThat(collected.events("Procedural Execution"))
          .extracting(Event::getValue)
          .endsWith("Running", "Complete");
      assertThat(collected.events("General"))
          .extracting(Event::getMessage)
          .satisfiesExactly(
              paused -> assertThat(paused).contains("the collector was stopped"),
              resumed -> assertThat(resumed).contains("covers 3 of 4 tags"));
    }
  }

  @Test
  void marksARestartThatTheHistoryIsSilentAboutAndEndsTheGapOfAnUnchangedValue() throws Exception {
    try (Collected collected = running(plc.url())) {
      plc.stop();
      plc.start();
      collected.awaitSubscriptions(2);
      Soon.holds(
          () ->
              assertThat(collected.readings("Plain"))
                  .containsExactly("0", "Gap: the server restarted", "0"));
      change(1);
      Soon.holds(
          () ->
              assertThat(collected.readings("Kept"))
                  .containsExactly("0", "Gap: the server restarted", "0", "1"));
    }
  }

  @Test
  void fillsARestartFromAHistoryThatWentOn() throws Exception {
    try (Collected collected = running(plc.url())) {
      AtomicInteger value = new AtomicInteger();
      var scans = Executors.newSingleThreadScheduledExecutor();
      Future<?> scanning =
          scans.scheduleAtFixedRate(
              () -> change(value.incrementAndGet()), 0, 50, TimeUnit.MILLISECONDS);
      plc.stop();
      int atStop = value.get();
      Soon.holds(() -> assertThat(value).hasValueGreaterThan(atStop + 3));
      plc.start();
      collected.awaitSubscriptions(2);
      scanning.cancel(false);
      scans.shutdown();
      assertThat(scans.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
      Soon.holds(
          () ->
              assertThat(collected.readings("Kept"))
                  .filteredOn(reading -> !reading.startsWith("Gap"))
                  .isEqualTo(counting(value.get())));
      assertThat(collected.readings("Plain"))
          .contains("Gap: the server restarted")
          .doesNotContain(String.valueOf(atStop + 2));
    }
  }

  @Test
  void losesNothingInAShortBreakOfTheNetwork() throws Exception {
    try (Cable cable = new Cable(plc.port());
        Collected collected = running(cable.url())) {
      cable.losing = true;
      change(1);
      Soon.holds(() -> assertThat(cable.lostReads).hasPositiveValue());
      cable.cut();
      change(2);
      Soon.holds(() -> assertThat(collected.readings("Plain")).isEqualTo(counting(2)));
      collected.awaitSubscriptions(1);
    }
  }

  @Test
  void pausesWhenTheSpoolIsFullAndAccountsForThePause() throws Exception {
    try (Collected collected = running(plc.url())) {
      collected.down = true;
      AtomicInteger value = new AtomicInteger();
      Soon.holds(
          () -> {
            change(value.incrementAndGet());
            assertThat(collected.lines).contains("plc: collecting pauses: the spool is full");
          });
      try (Stream<Path> files = Files.list(folder.resolve("plant.data/spool"))) {
        assertThat(files.filter(file -> file.toString().endsWith(".spool"))).hasSize(6);
      }
      change(value.incrementAndGet());
      collected.down = false;
      Soon.holds(
          () ->
              assertThat(collected.readings("Plain"))
                  .startsWith("0", "1", "2")
                  .contains("Gap: the spool was full")
                  .endsWith(value.toString()));
      Soon.holds(() -> assertThat(collected.readings("Kept")).isEqualTo(counting(value.get())));
    }
  }

  @Test
  void showsWhatItMissedOfABatchThatBeganBeforeIt() throws Exception {
    plc.tag("R.Batch").set("B-2");
    change(1);
    change(2);
    try (Collected collected = running(plc.url())) {
      assertThat(collected.readings("Plain"))
          .containsExactly("Gap: the batch began before the collector", "2");
      assertThat(collected.readings("Kept")).endsWith("1", "2");
    }
  }

  private Collected running(String url) throws Exception {
    Collected collected = new Collected(folder, url, UNIT).start();
    Soon.holds(
        () ->
            assertThat(collected.readings("Plain"))
                .as(collected.lines.toString())
                .anyMatch(reading -> !reading.startsWith("Gap")));
    return collected;
  }

  private static void change(int value) {
    plc.tag("R.Kept").set(value);
    plc.tag("R.Plain").set(value);
  }

  private static List<String> counting(int last) {
    return IntStream.rangeClosed(0, last).mapToObj(String::valueOf).toList();
  }
}

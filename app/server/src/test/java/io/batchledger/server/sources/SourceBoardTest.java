package io.batchledger.server.sources;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.archive.sql.Database;
import io.batchledger.ingest.status.SourceReport;
import io.batchledger.review.Summary;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourceBoardTest {
  private static final Instant EIGHT = Instant.parse("2026-01-01T08:00:00Z");

  @TempDir Path folder;
  private Database database;

  @BeforeEach
  void open() {
    database = Database.projection(folder.resolve("sources.db"));
  }

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void aCollectorThatDiesIsNoticedAndItsOutageStaysWithTheBatchesOfThatTime() {
    at(0).take(List.of(report(0L, 0L, null)), false);
    assertThat(state(0)).isEqualTo("delivering");
    assertThat(state(2)).isEqualTo("stopped");
    assertThat(doubts(30, "Cork:B1", -5, 10))
        .containsExactly(
            "true The source lims has been out since 2026-01-01T08:00:00Z: its collector did not report.");
    assertThat(doubts(30, "Cork:B0", -20, -5)).isEmpty();
    assertThat(doubts(30, "Lyon:B1", -5, 10)).isEmpty();

    at(31).take(List.of(report(null, null, null)), false);
    assertThat(state(31)).isEqualTo("behind");
    assertThat(doubts(31, "Cork:B1", -5, 10))
        .first()
        .isEqualTo(
            "true The source lims has not caught up with this batch: it is read up to 2026-01-01T08:00:00Z.");

    at(32).take(List.of(report(0L, 0L, null)), false);
    assertThat(doubts(32, "Cork:B1", -5, 10))
        .containsExactly(
            "false The source lims was out from 2026-01-01T08:00:00Z to 2026-01-01T08:31:00Z: its collector did not report.");
    assertThat(doubts(32, "Cork:B2", 31, 32)).isEmpty();
  }

  @Test
  void aSourceIsSilentOrFailingThoughItsCollectorReportsAndRetiringItKeepsTheOutage() {
    at(0).take(List.of(report(3_700_000L, 0L, null)), false);
    assertThat(state(0)).isEqualTo("silent");
    at(1).take(List.of(report(0L, 0L, "the query failed")), false);
    assertThat(state(1)).isEqualTo("failing");
    at(9).retire(at(9).all().get(0).id());
    assertThat(at(9).all()).isEmpty();
    assertThat(doubts(9, "Cork:B1", 2, 5))
        .singleElement()
        .asString()
        .startsWith("false The source lims was out from 2026-01-01T08:01:00Z");
  }

  private static SourceReport report(Long deliveredAge, Long caughtUpAge, String error) {
    return new SourceReport(
        "lims",
        "SQL",
        "jdbc:sqlite:lims.db",
        "Cork",
        3_600_000L,
        deliveredAge,
        caughtUpAge,
        error,
        error == null ? null : 0L,
        error != null,
        false);
  }

  private String state(int minute) {
    return at(minute).all().get(0).state(time(minute)).text();
  }

  private List<String> doubts(int minute, String id, int start, int end) {
    return at(minute)
        .doubts(
            new Summary(
                id,
                1,
                "In Review",
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                time(start),
                time(end),
                true,
                0,
                0))
        .stream()
        .map(doubt -> doubt.pending() + " " + doubt.text())
        .toList();
  }

  private SourceBoard at(int minute) {
    return new SourceBoard(database, Clock.fixed(time(minute), ZoneOffset.UTC));
  }

  private static Instant time(int minute) {
    return EIGHT.plusSeconds(60L * minute);
  }
}

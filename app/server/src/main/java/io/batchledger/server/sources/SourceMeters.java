package io.batchledger.server.sources;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;

/** The metrics of the live sources. */
public final class SourceMeters {
  private final SourceBoard board;
  private final MultiGauge up;
  private final MultiGauge silent;
  private final MultiGauge behind;

  public SourceMeters(SourceBoard board, MeterRegistry meters) {
    this.board = board;
    up =
        MultiGauge.builder("bpr.source.up")
            .description("1 while a live source is delivering")
            .register(meters);
    silent =
        MultiGauge.builder("bpr.source.silent.seconds")
            .description("Since a live source last delivered")
            .register(meters);
    behind =
        MultiGauge.builder("bpr.source.behind.seconds")
            .description("How far the ledger is behind a live source")
            .register(meters);
  }

  /** Call it before each scrape. While the database is down, nothing is known of any source. */
  public void refresh(boolean databaseAnswers) {
    List<KnownSource> sources = databaseAnswers ? board.all() : List.of();
    Instant now = board.now();
    set(up, sources, source -> source.state(now) == KnownSource.State.DELIVERING ? 1L : 0L);
    set(silent, sources, source -> source.secondsSince(source.lastDelivered(), now));
    set(behind, sources, source -> source.secondsSince(source.caughtUpTo(), now));
  }

  private static void set(
      MultiGauge gauge, List<KnownSource> sources, Function<KnownSource, Long> value) {
    gauge.register(
        sources.stream()
            .<MultiGauge.Row<?>>map(
                source ->
                    MultiGauge.Row.of(
                        Tags.of("source", source.report().name(), "id", source.id()),
                        value.apply(source)))
            .toList(),
        true);
  }
}

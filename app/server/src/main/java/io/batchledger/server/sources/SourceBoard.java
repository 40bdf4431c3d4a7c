package io.batchledger.server.sources;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.batchledger.archive.sql.Database;
import io.batchledger.ingest.status.SourceReport;
import io.batchledger.review.Summary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * The sources that have reported, and their outages. A collector that has died reports nothing, so
 * a source's state is worked out from the clock whenever it is asked for.
 */
public final class SourceBoard {
  private static final int MOST_OUTAGES_LISTED = 20;
  private static final ObjectMapper JSON =
      JsonMapper.builder().addModule(new JavaTimeModule()).build();

  private final Jdbi jdbi;
  private final Clock clock;

  public SourceBoard(Database database, Clock clock) {
    database.migrate(SourceBoard.class, "sources");
    jdbi = database.jdbi();
    this.clock = clock;
  }

  /**
   * What the sources of a record's site leave in doubt. Which of them feed this batch cannot be
   * told from the record, since what is missing from it is just what would tell.
   */
  public List<SourceDoubt> doubts(Summary record) {
    Instant now = now();
    Instant end = requireNonNullElse(record.end(), requireNonNullElse(record.sealedAt(), now));
    boolean running = !record.ended() && record.start() != null;
    List<SourceDoubt> doubts = new ArrayList<>();
    for (KnownSource source : all()) {
      if (source.report().catalogOnly() || !isOf(source.report().site(), record)) {
        continue;
      }
      String name = source.report().name();
      String outage = source.outage(now);
      Instant reached = source.caughtUpTo();
      if (outage != null && (running || source.outageStart(now).isBefore(end))) {
        Instant from = source.outageStart(now);
        doubts.add(
            new SourceDoubt(
                name,
                true,
                from,
                null,
                "The source " + name + " has been out since " + text(from) + ": " + outage + "."));
      } else if (reached == null || (!running && reached.isBefore(end))) {
        doubts.add(
            new SourceDoubt(
                name,
                true,
                reached,
                null,
                "The source "
                    + name
                    + " has not caught up with this batch"
                    + (reached == null ? "." : ": it is read up to " + text(reached) + ".")));
      }
    }
    if (record.start() != null) {
      doubts.addAll(outages(record, record.start(), running ? now : end));
    }
    return doubts;
  }

  Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.MILLIS);
  }

  List<KnownSource> all() {
    return jdbi
        .withHandle(sql -> sql.select("SELECT known FROM live_sources").mapTo(String.class).list())
        .stream()
        .map(SourceBoard::read)
        .sorted(Comparator.comparing(source -> source.report().name()))
        .toList();
  }

  void take(List<SourceReport> reports, boolean stopping) {
    Instant now = now();
    jdbi.useTransaction(
        sql -> {
          for (SourceReport report : reports) {
            KnownSource before = find(sql, KnownSource.idOf(report));
            KnownSource after = KnownSource.after(before, report, stopping, now);
            if (before != null
                && (after.outage(now) == null || before.state(now) != after.state(now))) {
              endOutage(sql, before, now);
            }
            sql.execute(
                "INSERT INTO live_sources VALUES (?, ?) ON CONFLICT (source_id) DO UPDATE SET known = excluded.known",
                after.id(),
                write(after));
          }
        });
  }

  /**
   * Stops expecting a source until it reports again. Its outages stay. Gives it, or null if there
   * is none.
   */
  @Nullable KnownSource retire(String id) {
    return jdbi.inTransaction(
        sql -> {
          KnownSource source = find(sql, id);
          if (source != null) {
            endOutage(sql, source, now());
            sql.execute("DELETE FROM live_sources WHERE source_id = ?", id);
          }
          return source;
        });
  }

  private static void endOutage(Handle sql, KnownSource source, Instant now) {
    String cause = source.outage(now);
    if (cause != null && !source.report().catalogOnly()) {
      sql.createUpdate(
              "INSERT INTO source_outages VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (source_id, began_at) DO UPDATE SET ended_at = excluded.ended_at")
          .bind(0, source.id())
          .bind(1, source.report().name())
          .bind(2, source.report().site())
          .bind(3, source.outageStart(now).toEpochMilli())
          .bind(4, now.toEpochMilli())
          .bind(5, cause)
          .execute();
    }
  }

  private List<SourceDoubt> outages(Summary record, Instant start, Instant end) {
    List<SourceDoubt> outages =
        jdbi.withHandle(
            sql ->
                sql.select(
                        "SELECT name, site, began_at, ended_at, cause FROM source_outages WHERE ended_at > ? AND began_at < ? ORDER BY began_at",
                        start.toEpochMilli(),
                        end.toEpochMilli())
                    .<List<SourceDoubt>>reduceResultSet(
                        new ArrayList<>(),
                        (found, row, context) -> {
                          Instant from = Instant.ofEpochMilli(row.getLong(3));
                          Instant until = Instant.ofEpochMilli(row.getLong(4));
                          if (isOf(row.getString(2), record)) {
                            found.add(
                                new SourceDoubt(
                                    row.getString(1),
                                    false,
                                    from,
                                    until,
                                    "The source "
                                        + row.getString(1)
                                        + " was out from "
                                        + text(from)
                                        + " to "
                                        + text(until)
                                        + ": "
                                        + row.getString(5)
                                        + "."));
                          }
                          return found;
                        }));
    if (outages.size() <= MOST_OUTAGES_LISTED) {
      return outages;
    }
    List<SourceDoubt> rest = outages.subList(MOST_OUTAGES_LISTED, outages.size());
    String names =
        rest.stream().map(SourceDoubt::source).distinct().collect(Collectors.joining(", "));
    return Stream.concat(
            outages.stream().limit(MOST_OUTAGES_LISTED),
            Stream.of(
                new SourceDoubt(
                    names,
                    false,
                    rest.get(0).from(),
                    end,
                    "There were further outages of " + names + ": " + rest.size() + ".")))
        .toList();
  }

  private static boolean isOf(@Nullable String site, Summary record) {
    return site == null || record.id().startsWith(site + ":");
  }

  private static String text(Instant time) {
    return time.truncatedTo(ChronoUnit.SECONDS).toString();
  }

  private static @Nullable KnownSource find(Handle sql, String id) {
    return sql.select("SELECT known FROM live_sources WHERE source_id = ?", id)
        .mapTo(String.class)
        .findOne()
        .map(SourceBoard::read)
        .orElse(null);
  }

  private static KnownSource read(String json) {
    try {
      return JSON.readValue(json, KnownSource.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String write(KnownSource source) {
    try {
      return JSON.writeValueAsString(source);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

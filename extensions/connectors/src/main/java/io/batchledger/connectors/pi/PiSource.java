package io.batchledger.connectors.pi;

import io.batchledger.avro.Input;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.historian.PiWebApi;
import io.batchledger.ingest.live.LiveSource;
import io.batchledger.ingest.live.LiveTable;
import io.batchledger.ingest.live.Outlet;
import io.batchledger.ingest.live.Preview;
import io.batchledger.ingest.live.SourceEntry;
import io.batchledger.ingest.live.SourceKind;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.ingest.live.Trust;
import io.batchledger.ingest.live.UnitNumbers;
import io.batchledger.ingest.live.YamlSection;
import io.batchledger.input.text.Plural;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tags and event frames of a PI Web API, as the collector's file gives them. */
public final class PiSource implements LiveSource {
  public static final SourceKind KIND =
      new SourceKind("piWebApi", entry -> List.of(new PiSource(entry)));

  final Trust trust;
  final List<String> patterns;
  final @Nullable EventFrames frames;
  final Instant start;
  final Duration every;
  final Duration overlap;
  private final SourceSettings settings;

  private PiSource(SourceEntry entry) {
    settings =
        entry.settings(
            "PI Web API", "mapping", "trust", "tags", "eventFrames", "start", "every", "overlap");
    entry.url("https", "http");
    trust = entry.trust();
    YamlSection section = entry.section();
    patterns = section.texts("tags");
    if (!patterns.stream().allMatch(pattern -> pattern.matches("\\\\\\\\[^\\\\]+\\\\.+"))) {
      throw section.refusal(
          "tags", "must each have the form '\\\\SERVER\\PATTERN', in single quotes");
    }
    YamlSection listed = section.section("eventFrames").allowing("database", "template", "overlap");
    frames =
        listed.keys().isEmpty()
            ? null
            : new EventFrames(
                listed.required("database"),
                listed.required("template"),
                listed.parsed("overlap", UnitNumbers::period, Duration.ofDays(1)));
    if (patterns.isEmpty() && frames == null) {
      throw section.refusal(
          settings.name() + " has nothing to collect; give it tags or eventFrames");
    }
    try {
      start = OffsetDateTime.parse(section.required("start")).toInstant();
    } catch (DateTimeException e) {
      throw section.refusal("start", "must be a time with its zone, such as 2026-01-01T00:00:00Z");
    }
    every = section.parsed("every", UnitNumbers::period, Duration.ofMinutes(1));
    overlap = section.parsed("overlap", UnitNumbers::period, Duration.ofMinutes(10));
  }

  @Override
  public SourceSettings settings() {
    return settings;
  }

  @Override
  public Session open(Outlet outlet) throws IOException {
    return new PiPoller(this, outlet);
  }

  @Override
  public void check(Preview preview) throws IOException, InterruptedException {
    PiClient client = new PiClient(settings, trust, preview::fact);
    List<Input> inputs = new ArrayList<>();
    List<PiPoint> points = points(client, preview::problem);
    for (PiPoint point : points) {
      try {
        PiPoint.Values values = point.page(client, start, settings.mapping());
        if (!values.error().isEmpty()) {
          preview.problem(point.path() + ": " + values.error());
        }
        List<Row> rows = new ArrayList<>();
        values.items().stream()
            .limit(10)
            .forEach(item -> rows.add(point.row(rows.size() + 2L, item)));
        inputs.addAll(read(rows));
      } catch (PiClient.RequestException e) {
        preview.problem(point.path() + ": " + e.getMessage());
      }
    }
    preview.fact(Plural.count(points.size(), "tag") + " found");
    if (frames != null) {
      inputs.addAll(frames.since(client, settings, Instant.now().minus(frames.overlap())).inputs());
    }
    preview.wouldSend(inputs);
  }

  /** The tags that match. A pattern that fails stops no other. */
  List<PiPoint> points(PiClient client, Consumer<String> problems)
      throws IOException, InterruptedException {
    Set<PiPoint> points = new LinkedHashSet<>();
    for (String pattern : patterns) {
      try {
        points.addAll(PiPoint.matching(client, pattern, settings.mapping()));
      } catch (PiClient.RequestException e) {
        problems.accept(pattern + ": " + e.getMessage());
      }
    }
    return List.copyOf(points);
  }

  List<Input> read(List<Row> rows) throws IOException {
    return new LiveTable(PiWebApi.COLUMNS, rows).read(settings, summary -> {});
  }
}

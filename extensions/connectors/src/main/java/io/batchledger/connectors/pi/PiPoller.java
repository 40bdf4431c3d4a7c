package io.batchledger.connectors.pi;

import io.batchledger.avro.Input;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.live.LiveSource;
import io.batchledger.ingest.live.Outlet;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads each tag from its own newest value on, less the overlap. The clock would be the wrong
 * cursor: an interface that was cut off hands its buffered values to the archive hours later.
 *
 * <p>Invariant: a tag's cursor is kept only together with the values up to it.
 */
final class PiPoller implements LiveSource.Session {
  private static final int ROWS_AT_ONCE = 20_000;

  /**
   * What outlasts a restart, with times as text. It holds only for the {@code start} that it names.
   */
  record Position(String start, Map<String, String> newest, String framesFrom) {}

  private final PiSource source;
  private final Outlet outlet;
  private final List<Row> rows = new ArrayList<>();
  private final Map<String, String> newest = new HashMap<>();

  /**
   * For each tag, the hashes of the values in its overlap that are sent or wait in {@link #rows}.
   */
  private final Map<String, NavigableMap<Instant, Set<Integer>>> taken = new HashMap<>();

  private Set<Input> frameEvents = Set.of();
  private Instant framesFrom;
  private @Nullable PiClient client;

  PiPoller(PiSource source, Outlet outlet) throws IOException {
    this.source = source;
    this.outlet = outlet;
    framesFrom = source.start;
    recall();
  }

  @Override
  public void run() throws IOException, InterruptedException {
    recall();
    // A failed connection may be mended by a new file under trust.
    PiClient own =
        client != null ? client : new PiClient(source.settings(), source.trust, outlet::warn);
    client = null;
    Instant began = Instant.now();
    List<String> problems = new ArrayList<>();
    try {
      for (PiPoint point : source.points(own, problems::add)) {
        try {
          read(own, point);
        } catch (PiClient.RequestException e) {
          problems.add(point.path() + ": " + e.getMessage());
        }
      }
      send(List.of());
    } catch (IOException | RuntimeException e) {
      taken.clear();
      throw e;
    }
    readFrames(own, began, problems);
    client = own;
    if (problems.isEmpty()) {
      outlet.caughtUp(began);
    } else {
      outlet.fail(
          String.join("; ", problems.subList(0, Math.min(5, problems.size())))
              + (problems.size() > 5 ? "; and " + (problems.size() - 5) + " more" : ""));
    }
    Thread.sleep(source.every.toMillis());
  }

  /** Goes back to what is spooled. */
  private void recall() throws IOException {
    rows.clear();
    newest.clear();
    outlet
        .recall(Position.class)
        .filter(known -> known.start().equals(source.start.toString()))
        .ifPresent(
            known -> {
              newest.putAll(known.newest());
              framesFrom = Instant.parse(known.framesFrom());
            });
  }

  private void read(PiClient pi, PiPoint point) throws IOException, InterruptedException {
    String known = newest.get(point.path());
    Instant from =
        known == null ? source.start : notBeforeStart(Instant.parse(known).minus(source.overlap));
    NavigableMap<Instant, Set<Integer>> seen =
        taken.computeIfAbsent(point.path(), unused -> new TreeMap<>());
    // A short page proves nothing, since a server may have a lower limit than was asked for.
    while (true) {
      PiPoint.Values values = point.page(pi, from, source.settings().mapping());
      for (Map<String, Object> item : values.items()) {
        Row row = point.row(rows.size() + 2L, item);
        if (seen.computeIfAbsent(PiClient.time(item, "Timestamp"), unused -> new HashSet<>())
            .add(row.text().hashCode())) {
          rows.add(row);
        }
      }
      if (!values.error().isEmpty()) {
        outlet.warn(point.path() + " has an item that holds an error: " + values.error());
      }
      Instant last = values.last();
      if (last == null) {
        return;
      }
      newest.put(point.path(), last.toString());
      if (rows.size() >= ROWS_AT_ONCE) {
        send(List.of());
      }
      seen.headMap(last.minus(source.overlap)).clear();
      if (!last.isAfter(from)) {
        return;
      }
      from = last;
    }
  }

  private void readFrames(PiClient pi, Instant now, List<String> problems)
      throws IOException, InterruptedException {
    EventFrames frames = source.frames;
    if (frames == null) {
      return;
    }
    try {
      EventFrames.Found found = frames.since(pi, source.settings(), framesFrom);
      Instant recent = now.minus(frames.overlap());
      framesFrom =
          notBeforeStart(
              found.openSince() != null && found.openSince().isBefore(recent)
                  ? found.openSince()
                  : recent);
      send(found.inputs().stream().filter(input -> !frameEvents.contains(input)).toList());
      frameEvents = new HashSet<>(found.inputs());
    } catch (PiClient.RequestException e) {
      problems.add("the event frames of " + frames.database() + ": " + e.getMessage());
    }
  }

  private void send(List<Input> events) throws IOException, InterruptedException {
    List<Input> inputs = new ArrayList<>(events);
    inputs.addAll(source.read(rows));
    outlet.send(inputs, new Position(source.start.toString(), newest, framesFrom.toString()));
    rows.clear();
  }

  private Instant notBeforeStart(Instant time) {
    return time.isBefore(source.start) ? source.start : time;
  }
}

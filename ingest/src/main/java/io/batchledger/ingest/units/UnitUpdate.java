package io.batchledger.ingest.units;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Closing;
import io.batchledger.avro.ControlTags;
import io.batchledger.avro.ControlValue;
import io.batchledger.avro.Correction;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Point;
import io.batchledger.ingest.source.ControlTag;
import io.batchledger.input.text.Plural;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings the records up to date with new values of one unit's control tags.
 *
 * <p>Files come in any order, and a batch may span several. What was sent so far is what followed
 * from the values known so far, so the course is worked out twice, and the difference is sent.
 *
 * <pre>
 * known values       ─▶ events before ─┐  only after: sent
 *                                      ├─ different:  corrected, which leaves a Change
 * known + new values ─▶ events after  ─┘  only before: corrected to a note that it was withdrawn
 * </pre>
 *
 * <p>Invariant: afterwards the records have the windows and phases of one file with all the values.
 */
final class UnitUpdate {
  private static final String SOURCE = "tags";
  private static final int VALUES_PER_INPUT = 1000;
  private static final int LISTED = 10;

  private final @Nullable String site;
  private final String equipment;
  private final Map<Origin, Map<ControlTag, ControlTrace>> files = new LinkedHashMap<>();
  private final NavigableMap<Instant, Origin> origins = new TreeMap<>();
  private final Set<String> batches = new LinkedHashSet<>();
  private final Set<String> corrected = new LinkedHashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private boolean closing;

  UnitUpdate(@Nullable String site, String equipment) {
    this.site = site;
    this.equipment = equipment;
  }

  void add(Origin file, ControlTag tag, List<Point> points, boolean close) {
    ControlTrace trace =
        files
            .computeIfAbsent(file, unused -> new LinkedHashMap<>())
            .computeIfAbsent(tag, ControlTrace::new);
    points.forEach(trace::add);
    closing |= close;
  }

  /** Sends the events and then the values, and gives the account. */
  List<String> send(@Nullable ControlHistory history, Consumer<Input> sink) {
    Map<Origin, List<ControlValue>> fresh = new LinkedHashMap<>();
    files.forEach(
        (file, traces) ->
            fresh.put(
                file,
                traces.values().stream().flatMap(trace -> trace.stretches().stream()).toList()));
    fresh.forEach(
        (file, values) -> values.forEach(value -> origins.putIfAbsent(value.getFirst(), file)));
    if (origins.isEmpty()) {
      return List.of();
    }
    List<ControlValue> values = fresh.values().stream().flatMap(List::stream).toList();
    Instant from = origins.firstKey();
    Instant to =
        values.stream().map(ControlValue::getLast).max(Comparator.naturalOrder()).orElseThrow();
    List<ControlValue> known =
        history == null ? List.of() : history.around(site, equipment, from, to);
    UnitCourse after =
        new UnitCourse(equipment, Stream.concat(known.stream(), values.stream()).toList());
    sendDifference(new UnitCourse(equipment, known).events(), after.events(), from, to, sink);
    String open = after.lastHolder();
    if (closing && batches.contains(open)) {
      Input close = input(open, to);
      close.setClose(new Closing(null, null));
      sink.accept(close);
    }
    fresh.forEach((file, own) -> sendValues(file, own, sink));
    long unsure = values.stream().filter(value -> value.getQuality() != null).count();
    if (unsure > 0) {
      warnings.add(
          "its control tags are not of good quality in "
              + Plural.count(unsure, "place")
              + "; a bad value starts and ends nothing");
    }
    if (history == null) {
      warnings.add(
          "earlier files cannot be looked up here, so a batch that began in one stays open; give its files together, or send them to a server's URL");
    }
    return account(closing || !batches.contains(open) ? "" : open);
  }

  /**
   * What the new files show is sent even if it is known, so that it outlasts the void of another
   * upload.
   */
  private void sendDifference(
      Map<UnitCourse.Name, Event> before,
      Map<UnitCourse.Name, Event> after,
      Instant from,
      Instant to,
      Consumer<Input> sink) {
    Correction why =
        new Correction(
            Instant.now().truncatedTo(ChronoUnit.MILLIS),
            "More of the control tags of " + equipment + " came later",
            null);
    after.forEach(
        (name, event) -> {
          Event old = before.get(name);
          Instant time = requireNonNull(event.getTime());
          if (!event.equals(old) || (!time.isBefore(from) && !time.isAfter(to))) {
            send(name, event, old == null || old.equals(event) ? null : why, sink);
          }
        });
    before.forEach(
        (name, old) -> {
          if (!after.containsKey(name)) {
            send(
                name,
                Event.newBuilder()
                    .setId(name.id())
                    .setTime(old.getTime())
                    .setType("General")
                    .setSubType("Message")
                    .setMessage("Withdrawn: the control tags do not show this")
                    .build(),
                why,
                sink);
          }
        });
  }

  private void send(
      UnitCourse.Name name, Event event, @Nullable Correction why, Consumer<Input> sink) {
    Input input = input(name.batch(), requireNonNull(event.getTime()));
    input.setSource(SOURCE);
    input.setCorrection(why);
    input.setEvent(event);
    sink.accept(input);
    batches.add(name.batch());
    if (why != null) {
      corrected.add(name.batch());
    }
    if (UnitCourse.DOUBT.equals(event.getCategory()) && warnings.size() < LISTED) {
      warnings.add("batch " + name.batch() + " gets a finding: " + event.getMessage());
    }
  }

  private void sendValues(Origin file, List<ControlValue> values, Consumer<Input> sink) {
    for (int from = 0; from < values.size(); from += VALUES_PER_INPUT) {
      Input input = new Input();
      input.setSite(site);
      input.setOrigin(file);
      input.setControlTags(
          new ControlTags(
              equipment, values.subList(from, Math.min(values.size(), from + VALUES_PER_INPUT))));
      sink.accept(input);
    }
  }

  /** An input in the name of the file that shows that time, or else of the first. */
  private Input input(String batch, Instant time) {
    Input input = new Input();
    input.setSite(site);
    input.setBatchId(batch);
    input.setOrigin(requireNonNullElse(origins.floorEntry(time), origins.firstEntry()).getValue());
    return input;
  }

  private List<String> account(String open) {
    String unit = "unit " + equipment + ": ";
    List<String> lines = new ArrayList<>();
    lines.add(
        unit
            + (batches.isEmpty()
                ? "its tags show nothing new of a batch"
                : "its tags show " + list(batches))
            + (open.isEmpty() ? "" : "; " + open + " has not ended"));
    if (!corrected.isEmpty()) {
      warnings.add(
          "events that earlier files gave are corrected, each with a Change, in "
              + list(corrected));
    }
    warnings.forEach(warning -> lines.add(TagBatches.WARNING + unit + warning));
    return lines;
  }

  private static String list(Set<String> ids) {
    return (ids.size() == 1 ? "batch " : "batches ")
        + ids.stream().limit(LISTED).collect(Collectors.joining(", "))
        + (ids.size() > LISTED ? " and " + (ids.size() - LISTED) + " more" : "");
  }
}

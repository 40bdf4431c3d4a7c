package io.batchledger.connectors.mqtt;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Point;
import io.batchledger.avro.Series;
import io.batchledger.avro.TimeAxis;
import io.batchledger.ingest.json.JsonLines;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.ingest.source.Glob;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.table.Limit;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import io.batchledger.input.Rejections;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns a broker's messages into inputs, and holds those until they are spooled. It knows no
 * network.
 */
final class Messages implements EdgeNode.Sink {
  static final String SPARKPLUG = "spBv1.0/";
  private static final Set<String> TYPES =
      Set.of("NBIRTH", "NDATA", "NDEATH", "DBIRTH", "DDATA", "DDEATH");
  private static final int MOST_REJECTIONS_REMEMBERED = 10_000;

  private record Track(String node, EdgeNode.Tag tag) {}

  private final SourceSettings source;
  private final Map<String, EdgeNode> nodes = new LinkedHashMap<>();
  private final Map<Track, List<Point>> points = new LinkedHashMap<>();
  private final List<Input> others = new ArrayList<>();
  private final Set<String> rejected = new HashSet<>();
  private final Map<List<String>, String> owners = new HashMap<>();
  private int size;

  Messages(SourceSettings source, Map<String, EdgeNode.Known> known) {
    this.source = source;
    known.forEach((id, node) -> nodes.put(id, new EdgeNode(id, node, this)));
  }

  void take(String topic, byte[] bytes) {
    if (!topic.startsWith(SPARKPLUG)) {
      int before = others.size();
      JsonLines.readMessage(
          bytes,
          new Origin(source.name() + " " + topic, null, source.origin().getUpload(), null),
          source.mapping(),
          others::add);
      others
          .subList(before, others.size())
          .forEach(
              input ->
                  size += input.getSeries() == null ? 10 : input.getSeries().getPoints().size());
      return;
    }
    String[] levels = topic.split("/", -1);
    if (levels.length < 4 || !TYPES.contains(levels[2])) {
      // Commands and the hosts' STATE are no data.
      return;
    }
    EdgeNode node =
        nodes.computeIfAbsent(
            levels[1] + "/" + levels[3],
            id -> new EdgeNode(id, new EdgeNode.Known(0, List.of()), this));
    try {
      Payload payload = Payload.decode(bytes);
      if (payload.time() < 0
          && payload.seq() < 0
          && payload.metrics().isEmpty()
          && !levels[2].endsWith("DEATH")) {
        throw new IOException("it has none of Sparkplug's fields");
      }
      node.take(levels[2], levels.length > 4 ? levels[4] : "", payload);
    } catch (IOException e) {
      node.lose("a message on " + topic + " could not be decoded");
      reject(
          topic + " " + Rejections.shorten(Rejections.text(bytes), 2000),
          "it is no Sparkplug B payload (" + e.getMessage() + ")");
    }
  }

  /** Marks a gap in every tag. */
  void lose(String reason) {
    nodes.values().forEach(node -> node.lose(reason));
  }

  Map<String, EdgeNode> nodes() {
    return nodes;
  }

  /** About how many readings wait. */
  int size() {
    return size;
  }

  List<Input> inputs() {
    List<Input> all = new ArrayList<>(others);
    points.forEach(
        (track, readings) -> {
          if (!isSkipped(
              track.node() + "/" + track.tag().device() + "/" + track.tag().name(),
              track.tag().name())) {
            for (int from = 0; from < readings.size(); from += 10_000) {
              all.add(
                  series(track, readings.subList(from, Math.min(readings.size(), from + 10_000))));
            }
          }
        });
    return all;
  }

  void clear() {
    points.clear();
    others.clear();
    size = 0;
  }

  @Override
  public void reading(String node, EdgeNode.Tag tag, Point point) {
    points.computeIfAbsent(new Track(node, tag), unused -> new ArrayList<>()).add(point);
    size++;
  }

  @Override
  public void reject(String what, String reason) {
    if (rejected.size() == MOST_REJECTIONS_REMEMBERED) {
      rejected.clear();
    }
    if (!isSkipped(what, what.replaceFirst("^([^/]*/){3}", "")) && rejected.add(what)) {
      others.add(Rejections.of(source.origin(), what, reason, source.site(), null));
      size++;
    }
  }

  private boolean isSkipped(String path, String name) {
    return source.mapping().skip().stream()
        .anyMatch(pattern -> Glob.matches(pattern, name) || Glob.matches(pattern, path));
  }

  private Input series(Track track, List<Point> readings) {
    EdgeNode.Tag tag = track.tag();
    String owner = track.node() + (tag.device().isEmpty() ? "" : "/" + tag.device());
    String equipment = equipment(owner, tag.name());
    // Two devices of one name must not merge their metrics into one series.
    String name =
        owners.computeIfAbsent(List.of(equipment, tag.name()), unused -> owner).equals(owner)
            ? tag.name()
            : owner + "/" + tag.name();
    Limit limit = Limit.mapped(source.mapping(), tag.name());
    Input input = new Input();
    input.setOrigin(source.origin());
    input.setSeries(
        new Series(
            name, equipment, tag.unit(), limit.low(), limit.high(), TimeAxis.INSTANT, readings));
    try {
      InputRules.check(input);
      return input;
    } catch (BadInputException e) {
      return Rejections.of(input, e.reason());
    }
  }

  /** By the mapping, or else the device, or else the edge node. */
  private String equipment(String owner, String metric) {
    Options mapping = source.mapping();
    for (Map.Entry<String, String> rule : mapping.tags().entrySet()) {
      if (Glob.matches(rule.getKey(), metric)
          || Glob.matches(rule.getKey(), owner + "/" + metric)) {
        return rule.getValue();
      }
    }
    return requireNonNullElse(
        mapping.get(Option.EQUIPMENT), owner.substring(owner.lastIndexOf('/') + 1));
  }
}

package io.batchledger.opcua.collect;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.avro.Origin;
import io.batchledger.avro.Point;
import io.batchledger.batchml.seal.Sha256;
import io.batchledger.opcua.config.ServerConfig;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one server gave since the last write to the spool. */
final class Outgoing {
  private final ServerConfig server;
  private final Origin origin;
  private final List<Input> inputs = new ArrayList<>();
  private final Map<TagTrack, List<Point>> points = new HashMap<>();
  private int size;

  Outgoing(ServerConfig server) {
    this.server = server;
    origin = origin(server);
  }

  /** All from one server counts as one upload, or a record would list one for every delivery. */
  static Origin origin(ServerConfig server) {
    String url = server.endpoint().url();
    return Origin.newBuilder()
        .setName(url)
        .setUpload(Sha256.hex(server.name() + " " + url).substring(0, 32))
        .build();
  }

  /** With no batch, the event belongs to whichever holds its equipment. */
  void add(@Nullable String batchId, Event event) {
    Input input = input();
    input.setBatchId(batchId);
    input.setSource(server.name());
    input.setEvent(event);
    inputs.add(input);
    size++;
  }

  void add(TagTrack tag, Point point) {
    points.computeIfAbsent(tag, unused -> new ArrayList<>()).add(point);
    size++;
  }

  /** Fixes a tag's readings so far under its present name and unit. */
  void cut(TagTrack tag) {
    List<Point> readings = points.remove(tag);
    if (readings != null) {
      Input input = input();
      input.setSeries(tag.series(readings));
      inputs.add(input);
    }
  }

  /** How many readings and events wait. */
  int size() {
    return size;
  }

  List<Input> inputs() {
    List<Input> all = new ArrayList<>(inputs);
    points.forEach(
        (tag, readings) -> {
          Input input = input();
          input.setSeries(tag.series(readings));
          all.add(input);
        });
    return all;
  }

  void clear() {
    inputs.clear();
    points.clear();
    size = 0;
  }

  private Input input() {
    Input input = new Input();
    input.setSite(server.site());
    input.setOrigin(origin);
    return input;
  }
}

package io.batchledger.connectors.pi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.ingest.live.SourceSettings;
import io.batchledger.ingest.source.Option;
import io.batchledger.input.BadInputException;
import io.batchledger.input.InputRules;
import io.batchledger.input.Rejections;
import io.batchledger.wire.Nanos;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Event frames as batches. A top-level frame of the template is a batch with the frame's name, each
 * frame below it is a step, and the elements that a frame refers to are held for its time.
 *
 * @param database such as {@code \\AFSERVER\Plant}
 * @param overlap how long after its end a frame is still looked at
 */
record EventFrames(String database, String template, Duration overlap) {
  private static final int DEEPEST = 10;

  /**
   * @param openSince the start of the earliest frame that has not ended, or null
   */
  record Found(List<Input> inputs, @Nullable Instant openSince) {}

  /** The events of the batches that were running at that time or later. */
  Found since(PiClient client, SourceSettings source, Instant from)
      throws IOException, InterruptedException {
    Walk walk = new Walk(client, source);
    String frames =
        "/assetdatabases/"
            + PiClient.webId(client.get("/assetdatabases", "path", database))
            + "/eventframes";
    for (Map<String, Object> frame :
        client.all(
            frames,
            "templateName",
            template,
            "searchMode",
            "Overlapped",
            "startTime",
            from,
            "endTime",
            "*",
            "sortField",
            "StartTime")) {
      walk.frame(frame, frame, List.of(), Set.of());
    }
    return new Found(walk.inputs, walk.open.isEmpty() ? null : Collections.min(walk.open));
  }

  private static final class Walk {
    private final PiClient client;
    private final SourceSettings source;
    private final List<Input> inputs = new ArrayList<>();
    private final List<Instant> open = new ArrayList<>();
    private final Map<String, String> elementNames = new HashMap<>();

    Walk(PiClient client, SourceSettings source) {
      this.client = client;
      this.source = source;
    }

    /** {@code held} is the equipment that the frames above hold already. */
    void frame(
        Map<String, Object> batch, Map<String, Object> frame, List<String> path, Set<String> held)
        throws IOException, InterruptedException {
      Instant start = PiClient.time(frame, "StartTime");
      Instant end = PiClient.time(frame, "EndTime");
      List<String> equipment = equipment(frame, path.isEmpty());
      List<String> taken = equipment.stream().filter(one -> !held.contains(one)).toList();
      Event.Builder state =
          Event.newBuilder()
              .setType("Procedural Execution")
              .setSubType("State Change")
              .setElement(path.isEmpty() ? null : String.join("\\", path))
              .setEquipmentId(equipment.isEmpty() ? null : equipment.get(0));
      for (String one : taken) {
        add(
            batch,
            frame,
            "allocation " + one,
            Event.newBuilder()
                .setType("Equipment")
                .setSubType("Allocation")
                .setEquipmentId(one)
                .setTime(start));
      }
      add(batch, frame, "start", state.setValue("Running").setTime(start));
      if (Boolean.TRUE.equals(frame.get("HasChildren"))) {
        if (path.size() == DEEPEST) {
          throw new PiClient.RequestException(
              "the frames below "
                  + PiClient.text(batch, "Name")
                  + " are more than "
                  + DEEPEST
                  + " deep");
        }
        for (Map<String, Object> child :
            client.all(
                "/eventframes/" + PiClient.webId(frame) + "/eventframes",
                "startTime",
                Instant.EPOCH,
                "endTime",
                "*",
                "sortField",
                "StartTime")) {
          frame(
              batch,
              child,
              Stream.concat(path.stream(), Stream.of(PiClient.text(child, "Name"))).toList(),
              Stream.concat(held.stream(), taken.stream()).collect(Collectors.toSet()));
        }
      }
      // A frame that is running ends in the year 9999.
      if (!Nanos.holds(end)) {
        open.add(PiClient.time(batch, "StartTime"));
        return;
      }
      add(
          batch,
          frame,
          "stop",
          state.setValue("Complete").setPreviousValue("Running").setTime(end));
      for (String one : taken) {
        add(
            batch,
            frame,
            "stop " + one,
            Event.newBuilder()
                .setType("Equipment")
                .setSubType("Deallocation")
                .setEquipmentId(one)
                .setTime(end));
      }
    }

    private List<String> equipment(Map<String, Object> frame, boolean top)
        throws IOException, InterruptedException {
      List<String> names = new ArrayList<>();
      for (Object id : frame.get("RefElementWebIds") instanceof List<?> ids ? ids : List.of()) {
        String webId = URLEncoder.encode(String.valueOf(id), UTF_8);
        if (!elementNames.containsKey(webId)) {
          elementNames.put(webId, PiClient.text(client.get("/elements/" + webId), "Name"));
        }
        names.add(requireNonNull(elementNames.get(webId)));
      }
      String mapped = source.mapping().get(Option.EQUIPMENT);
      return names.isEmpty() && top && mapped != null ? List.of(mapped) : names;
    }

    /** The ID holds no time, so that a frame whose time is edited leaves a Change. */
    private void add(
        Map<String, Object> batch, Map<String, Object> frame, String what, Event.Builder event)
        throws IOException {
      Input input =
          Input.newBuilder()
              .setBatchId(PiClient.text(batch, "Name"))
              .setSite(source.site())
              .setSource(source.name())
              .setOrigin(source.origin())
              .setEvent(
                  event
                      .setId(PiClient.text(frame, "Id") + " " + what)
                      .setRun(PiClient.text(batch, "Id"))
                      .build())
              .build();
      try {
        InputRules.check(input);
        inputs.add(input);
      } catch (BadInputException e) {
        inputs.add(Rejections.of(input, e.reason()));
      }
    }
  }
}

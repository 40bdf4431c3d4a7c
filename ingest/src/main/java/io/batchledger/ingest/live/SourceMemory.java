package io.batchledger.ingest.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.avro.ControlTags;
import io.batchledger.avro.ControlValue;
import io.batchledger.avro.Input;
import io.batchledger.ingest.spool.Durable;
import io.batchledger.ingest.units.ControlHistory;
import io.batchledger.input.BadInputException;
import io.batchledger.input.json.JsonInputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one source keeps across restarts: its own state, and the recent values of its control tags.
 * Those are kept here and not asked of the server, so that batches are followed while it is down.
 */
final class SourceMemory {
  private static final int VERSION = 1;
  private static final int VALUES_OF_A_TAG = 500;

  /** The newest stretches stay apart, since a late value may yet fall between two of them. */
  private static final int KEPT_APART = 100;

  private static final ObjectMapper JSON = new ObjectMapper();

  /** {@code controlTags} holds a JSON input for each unit. */
  record Stored(int version, JsonNode state, List<String> controlTags) {}

  private final Path file;
  private final Map<List<@Nullable String>, List<ControlValue>> units = new LinkedHashMap<>();
  private @Nullable Stored stored;

  SourceMemory(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      try {
        stored = JSON.readValue(Files.readAllBytes(file), Stored.class);
        if (stored == null || stored.version() != VERSION) {
          throw damaged(null);
        }
        stored.controlTags().forEach(json -> add(JsonInputs.parse(json.getBytes(UTF_8))));
      } catch (JacksonException | BadInputException e) {
        throw damaged(e);
      }
    }
  }

  <T> Optional<T> recall(Class<T> type) throws IOException {
    try {
      return stored == null
          ? Optional.empty()
          : Optional.ofNullable(JSON.treeToValue(stored.state(), type));
    } catch (JacksonException e) {
      throw damaged(e);
    }
  }

  ControlHistory history() {
    return (site, equipment, from, to) ->
        units.getOrDefault(Arrays.asList(site, equipment), List.of());
  }

  /**
   * Writes the state, and the control tags among inputs that were spooled, unless nothing is new.
   */
  void keep(Object state, List<Input> spooled) throws IOException {
    spooled.forEach(this::add);
    List<String> tags = new ArrayList<>();
    units.forEach(
        (unit, values) -> {
          Input input = new Input();
          input.setSite(unit.get(0));
          input.setControlTags(new ControlTags(requireNonNull(unit.get(1)), values));
          tags.add(new String(JsonInputs.write(input, false), UTF_8));
        });
    Stored next = new Stored(VERSION, JSON.valueToTree(state), tags);
    if (!next.equals(stored)) {
      Durable.write(file, JSON.writeValueAsBytes(next));
      stored = next;
    }
  }

  private void add(Input input) {
    ControlTags tags = input.getControlTags();
    if (tags == null) {
      return;
    }
    List<@Nullable String> unit = Arrays.asList(input.getSite(), tags.getEquipmentId());
    Map<String, List<ControlValue>> byRole =
        Stream.concat(units.getOrDefault(unit, List.of()).stream(), tags.getValues().stream())
            .distinct()
            .sorted(Comparator.comparing(ControlValue::getFirst))
            .collect(
                Collectors.groupingBy(ControlValue::getRole, TreeMap::new, Collectors.toList()));
    units.put(unit, byRole.values().stream().flatMap(values -> recent(values).stream()).toList());
  }

  private static List<ControlValue> recent(List<ControlValue> values) {
    List<ControlValue> joined = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      ControlValue value = values.get(i);
      ControlValue before = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (before == null
          || i >= values.size() - KEPT_APART
          || !before.getValue().equals(value.getValue())
          || !Objects.equals(before.getQuality(), value.getQuality())) {
        joined.add(ControlValue.newBuilder(value).build());
      } else if (value.getLast().isAfter(before.getLast())) {
        before.setLast(value.getLast());
      }
    }
    return joined.subList(Math.max(0, joined.size() - VALUES_OF_A_TAG), joined.size());
  }

  private IOException damaged(@Nullable Exception cause) {
    return new IOException(
        file
            + " is damaged, or of a later release; move it away to start without it, and check the running batches' records",
        cause);
  }
}

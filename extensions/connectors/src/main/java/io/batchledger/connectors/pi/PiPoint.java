package io.batchledger.connectors.pi;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.historian.PiWebApi;
import io.batchledger.ingest.source.Glob;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.input.json.Json;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A tag of a Data Archive. {@code path} is {@code \\SERVER\name}. */
record PiPoint(String path, String name, String webId, String unit) {
  /**
   * Recorded values, in order of time.
   *
   * @param last the time of the last that holds no error, or null
   * @param error what the first item with an error says, or empty text
   */
  record Values(List<Map<String, Object>> items, @Nullable Instant last, String error) {}

  /**
   * The tags that a pattern such as {@code \\SERVER\R101.*} matches, but for those that the mapping
   * skips.
   */
  static List<PiPoint> matching(PiClient client, String pattern, Options mapping)
      throws IOException, InterruptedException {
    int end = pattern.indexOf('\\', 2);
    String server = pattern.substring(0, end);
    List<PiPoint> points = new ArrayList<>();
    for (Map<String, Object> point :
        client.all(
            "/dataservers/"
                + PiClient.webId(client.get("/dataservers", "path", server))
                + "/points",
            "nameFilter",
            pattern.substring(end + 1))) {
      String name = PiClient.text(point, "Name");
      if (mapping.skip().stream().noneMatch(skipped -> Glob.matches(skipped, name))) {
        points.add(
            new PiPoint(
                server + "\\" + name,
                name,
                PiClient.webId(point),
                requireNonNullElse(Json.text(point.get("EngineeringUnits")), "")));
      }
    }
    if (points.isEmpty()) {
      throw new PiClient.RequestException("no tag matches it");
    }
    return points;
  }

  /**
   * A page from that time on. A page never ends within its first time, or the next would be the
   * same.
   */
  Values page(PiClient client, Instant from, Options mapping)
      throws IOException, InterruptedException {
    if (mapping.equipmentOf(name) == null && !mapping.has(Option.BATCH)) {
      throw new PiClient.RequestException(
          "it has no equipment, by which a batch could claim it; give equipment, or tags, under mapping");
    }
    for (int most = PiClient.PAGE; ; most *= 4) {
      List<Map<String, Object>> items =
          PiClient.items(
              client.get(
                  "/streams/" + webId + "/recorded",
                  "startTime",
                  from,
                  "endTime",
                  "*",
                  "boundaryType",
                  "Inside",
                  "maxCount",
                  most));
      Instant last = null;
      String error = "";
      for (Map<String, Object> item : items) {
        last = PiClient.errors(item).isEmpty() ? PiClient.time(item, "Timestamp") : last;
        error = error.isEmpty() ? PiClient.errors(item) : error;
      }
      if (last == null && !error.isEmpty()) {
        // A read that failed comes as one item at the time asked for. It is no reading.
        throw new PiClient.RequestException(error);
      } else if (items.size() < most || !from.equals(last)) {
        return new Values(items, last, error);
      }
    }
  }

  /** An item as a row under {@link PiWebApi#COLUMNS}. One that holds an error is a bad reading. */
  Row row(long line, Map<String, Object> item) {
    Map<String, Object> own = new HashMap<>(item);
    if (requireNonNullElse(Json.text(item.get("UnitsAbbreviation")), "").isEmpty()) {
      own.put("UnitsAbbreviation", unit);
    }
    if (!PiClient.errors(item).isEmpty()) {
      own.putAll(Map.of("Good", false, "Value", Map.of("Name", PiClient.errors(item))));
    }
    return PiWebApi.rowOf(line, name, own);
  }
}

package io.batchledger.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.batchledger.input.json.JsonInputs;
import io.batchledger.publish.Publisher;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;

/** Inputs as JSON Lines. */
public final class Lines {
  private static final Instant START = Instant.parse("2026-03-02T08:00:00Z");

  private Lines() {}

  /** A batch that starts and ends. */
  public static String batch(String batchId) {
    return state(batchId, 0, "Running") + state(batchId, 3600, "Complete");
  }

  public static String state(String batchId, int second, String state) {
    return line(
        "kind",
        "event",
        "batchId",
        batchId,
        "id",
        state,
        "time",
        time(second),
        "type",
        "Procedural Execution",
        "subType",
        "State Change",
        "value",
        state);
  }

  public static String comment(String batchId, String id, String text) {
    return line("kind", "comment", "batchId", batchId, "id", id, "time", time(60), "text", text);
  }

  public static String time(int second) {
    return START.plusSeconds(second).toString();
  }

  /** One line, from names and values in turn. */
  public static String line(Object... namesAndValues) {
    Map<Object, Object> fields = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      fields.put(namesAndValues[i], namesAndValues[i + 1]);
    }
    return new ObjectMapper().valueToTree(fields) + "\n";
  }

  /** Publishes lines to a node, and returns once they are sealed. */
  public static void seal(Node node, String lines) {
    Publisher publisher = node.publisher();
    lines.lines().forEach(line -> publisher.publish(JsonInputs.parse(line.getBytes(UTF_8))));
    publisher.flush();
    node.catchUp(publisher.touched());
  }
}

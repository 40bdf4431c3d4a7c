package io.batchledger.assembler.render;

import io.batchledger.avro.Event;
import io.batchledger.avro.EventDetails;
import io.batchledger.avro.Rejection;
import io.batchledger.avro.TimeAxis;
import io.batchledger.avro.UserAttribute;
import io.batchledger.avro.Value;
import io.batchledger.avro.internal.Gap;
import io.batchledger.input.Rejections;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The events that the product itself adds to a record. None has a TimeStamp. */
public final class Notices {
  public static final String CLOSED = "record/closed";

  private Notices() {}

  /** The time is that of a reviewer's command; an input that closes a batch has none. */
  public static Event closed(
      @Nullable String personId, @Nullable String reason, @Nullable Instant time) {
    return act("closed", personId, time)
        .setValue("Closed")
        .setMessage(reason == null ? "Closed by hand" : "Closed by hand: " + reason)
        .build();
  }

  public static Event cancelled(String personId, String reason, Instant time) {
    return act("cancelled", personId, time).setValue("Cancelled").setMessage(reason).build();
  }

  public static Event catalogTaken(String personId, String reason, Instant time) {
    return act("catalog", personId, time).setMessage(reason).build();
  }

  public static Event rejected(Rejection rejection) {
    return notice("Message", "rejected")
        .setMessage(rejection.getReason())
        .setValue(Rejections.shorten(rejection.getValue(), 1000))
        .build();
  }

  public static Event gap(Gap gap) {
    Map<String, String> attributes =
        new HashMap<>(
            Map.of(
                "From",
                TimeText.text(gap.getFirst(), TimeAxis.INSTANT),
                "To",
                TimeText.text(gap.getLast(), TimeAxis.INSTANT)));
    if (gap.getTag() != null) {
      attributes.put("Tag", gap.getTag());
    }
    return notice("System", "gap")
        .setEquipmentId(gap.getEquipmentId())
        .setAttributes(attributes)
        .setMessage(
            (gap.getTag() == null ? "Events" : "Readings of " + gap.getTag())
                + " expired before this batch claimed them")
        .build();
  }

  public static Event restored(Instant backup, Instant restore) {
    return notice("System", "restored")
        .setMessage(
            "The ledger was restored at "
                + restore.truncatedTo(ChronoUnit.SECONDS)
                + " from a backup of "
                + backup.truncatedTo(ChronoUnit.SECONDS)
                + ". Any data, version or signature that this batch got in between was lost")
        .build();
  }

  public static Event revisedRecipe(String message) {
    return notice("Message", "revised").setMessage(message).build();
  }

  public static Event outdated(List<String> signatures, String status, String why) {
    return withAttributes(
        notice("Status Change", "outdated").setMessage(why),
        plain(Map.of("Signatures", signatures, "Status", List.of(status))));
  }

  /** Holds what V0600 has no field for. */
  public static Event parameters(Map<String, List<String>> attributes) {
    return parameterValues(null, plain(attributes));
  }

  /** The same, of an equipment and with values that have a unit or a key. */
  public static Event parameterValues(
      @Nullable String equipmentId, Map<String, List<Value>> attributes) {
    return withAttributes(
        Event.newBuilder()
            .setType("Control Recipe")
            .setSubType("Parameter Data")
            .setEquipmentId(equipmentId),
        attributes);
  }

  private static Map<String, List<Value>> plain(Map<String, List<String>> attributes) {
    Map<String, List<Value>> values = new HashMap<>();
    attributes.forEach(
        (name, texts) ->
            values.put(
                name, texts.stream().map(text -> new Value(text, null, null, null)).toList()));
    return values;
  }

  private static Event withAttributes(Event.Builder event, Map<String, List<Value>> attributes) {
    List<UserAttribute> list = new ArrayList<>();
    new TreeMap<>(attributes)
        .forEach((name, values) -> list.add(new UserAttribute(name, List.of(), values)));
    return event.setDetails(EventDetails.newBuilder().setAttributes(list).build()).build();
  }

  /** The time is an attribute: as a TimeStamp it would pass for the batch's last event. */
  private static Event.Builder act(
      String category, @Nullable String personId, @Nullable Instant time) {
    return notice("Status Change", category)
        .setPersonId(personId)
        .setAttributes(time == null ? Map.of() : Map.of("Time", TimeText.text(time)));
  }

  private static Event.Builder notice(String subType, String category) {
    return Event.newBuilder().setType("General").setSubType(subType).setCategory(category);
  }
}

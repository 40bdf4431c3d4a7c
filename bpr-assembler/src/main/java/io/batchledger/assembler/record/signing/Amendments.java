package io.batchledger.assembler.record.signing;

import io.batchledger.assembler.render.HeaderXml;
import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.input.BadInputException;
import io.batchledger.wire.Nanos;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Sets the fields that a reviewer names, by their names in JSON. Empty text clears a field. Each
 * method throws {@link BadInputException} for what cannot be set.
 */
final class Amendments {
  private static final String ATTRIBUTE = "attributes.";

  private Amendments() {}

  /** Changes the payload of an input. */
  static void apply(Input input, Map<String, String> fields) {
    SpecificRecordBase payload =
        Stream.<@Nullable SpecificRecordBase>of(
                input.getEvent(), input.getResult(), input.getComment(), input.getQualification())
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "only events, results, comments and qualifications can be corrected here; void this entry, or send it again with a correction"));
    fields.forEach(
        (name, text) -> {
          if (payload instanceof Event event && name.startsWith(ATTRIBUTE)) {
            Map<String, String> attributes = new HashMap<>(event.getAttributes());
            attributes.compute(
                name.substring(ATTRIBUTE.length()), (key, old) -> text.isEmpty() ? null : text);
            event.setAttributes(attributes);
          } else {
            set(payload, name, text);
          }
        });
  }

  /** Header fields in the form of {@link HeaderXml#fields}. */
  static Map<String, String> header(Map<String, String> fields) {
    Map<String, String> header = new TreeMap<>();
    fields.forEach(
        (name, text) -> {
          BatchHeader one = HeaderXml.header(Map.of());
          // A field that is cleared still needs a value, to learn its name in the header.
          set(one, name, text.isBlank() ? Instant.EPOCH.toString() : text);
          HeaderXml.fields(one)
              .forEach((field, value) -> header.put(field, text.isBlank() ? "" : value));
        });
    return header;
  }

  private static void set(SpecificRecordBase payload, String name, String text) {
    Schema.Field field = name.equals("id") ? null : payload.getSchema().getField(name);
    if (field == null) {
      throw new BadInputException("'" + name + "' is not a field that can be corrected");
    }
    Schema type = field.schema().isUnion() ? field.schema().getTypes().get(1) : field.schema();
    if (text.isEmpty() && field.schema().isNullable()) {
      payload.put(name, null);
    } else if (type.getType() == Schema.Type.STRING && !text.isEmpty()) {
      payload.put(name, text);
    } else if (type.getLogicalType() != null) {
      payload.put(name, time(name, text));
    } else if (type.getType() == Schema.Type.ARRAY
        && type.getElementType().getType() == Schema.Type.STRING) {
      payload.put(name, text.lines().toList());
    } else {
      throw new BadInputException("'" + name + "' cannot be set to '" + text + "'");
    }
  }

  private static Instant time(String name, String text) {
    try {
      Instant time = OffsetDateTime.parse(text.strip()).toInstant();
      if (Nanos.holds(time)) {
        return time;
      }
      throw new BadInputException(name + " '" + text + "' is outside the years 1700 to 2261");
    } catch (DateTimeParseException e) {
      throw new BadInputException(
          name + " '" + text + "' is not a time with a zone, such as 2026-03-02T08:00:00Z");
    }
  }
}

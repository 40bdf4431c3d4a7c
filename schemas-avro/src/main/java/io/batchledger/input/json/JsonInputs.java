package io.batchledger.input.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.batchledger.avro.Input;
import io.batchledger.avro.Series;
import io.batchledger.input.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** One input as one JSON object, both ways. Safe for many threads. */
public final class JsonInputs {
  /** The record that a refused input was meant for. */
  public record Address(@Nullable String site, @Nullable String batchId) {}

  private JsonInputs() {}

  /**
   * Reads one object, or throws {@link BadInputException}. The input rules are left to the caller.
   * The input has an origin only if the object gives one, and never a sender.
   */
  public static Input parse(byte[] json) {
    try (JsonParser parser = Json.FACTORY.createParser(json)) {
      return read(parser, null);
    } catch (IOException e) {
      throw new BadInputException(Json.cause(e));
    }
  }

  /**
   * As {@link #parse}, from a parser that holds one object and has not been advanced.
   *
   * @param zone the zone of times that name none; null to refuse such times
   */
  public static Input read(JsonParser parser, @Nullable ZoneId zone) throws IOException {
    parser.nextToken();
    Object value = Json.value(parser);
    if (parser.nextToken() != null) {
      throw new BadInputException("more follows the first JSON value; send one object at a time");
    }
    return new Binder(zone).input(value);
  }

  /** The batch and site, as far as they can be read from JSON that may be broken. Never throws. */
  public static Address addressOf(byte[] json) {
    Map<String, String> found = new HashMap<>();
    try (JsonParser parser = Json.FACTORY.createParser(json)) {
      boolean object = parser.nextToken() == JsonToken.START_OBJECT;
      while (object && parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.currentName();
        JsonToken token = parser.nextToken();
        if (token == JsonToken.VALUE_STRING || (token != null && token.isNumeric())) {
          found.putIfAbsent(name, parser.getText());
        }
        parser.skipChildren();
      }
    } catch (IOException | RuntimeException e) {
      return new Address(found.get("site"), found.get("batchId"));
    }
    return new Address(found.get("site"), found.get("batchId"));
  }

  /** One line with no line end, which {@link #parse} reads back to the same input. */
  public static byte[] write(Input input, boolean withOrigin) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
    try (JsonGenerator json = Json.FACTORY.createGenerator(bytes)) {
      json.enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER.mappedFeature());
      json.writeStartObject();
      for (Shape.Field kind : Shape.INPUT.fields.values()) {
        if (!Shape.COMMON.contains(kind.name())
            && input.get(kind.position()) instanceof SpecificRecord payload) {
          json.writeStringField("kind", kind.name());
          for (String name : Shape.COMMON) {
            if (withOrigin || !name.equals("origin")) {
              field(input, requireNonNull(Shape.INPUT.fields.get(name)), json);
            }
          }
          fields(payload, json);
        }
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void fields(SpecificRecord record, JsonGenerator json) throws IOException {
    for (Shape.Field field : Shape.of(record.getSchema()).fields.values()) {
      if (record instanceof Series series && field.name().equals("points")) {
        json.writeFieldName("points");
        JsonPoints.write(series, json);
      } else {
        field(record, field, json);
      }
    }
  }

  private static void field(SpecificRecord record, Shape.Field field, JsonGenerator json)
      throws IOException {
    Object value = record.get(field.position());
    if (value != null && (field.required() || !value.equals(field.absent()))) {
      json.writeFieldName(field.name());
      value(field.name(), value, json);
    }
  }

  private static void value(String name, Object value, JsonGenerator json) throws IOException {
    if (value instanceof SpecificRecord record) {
      json.writeStartObject();
      fields(record, json);
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        value(name, item, json);
      }
      json.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : new TreeMap<>(map).entrySet()) {
        json.writeStringField(entry.getKey().toString(), entry.getValue().toString());
      }
      json.writeEndObject();
    } else if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      json.writeString(
          name.equals("xml")
              ? new String(bytes, UTF_8)
              : Base64.getEncoder().encodeToString(bytes));
    } else if (value instanceof Boolean || value instanceof Number) {
      json.writeRawValue(value.toString());
    } else {
      json.writeString(value.toString());
    }
  }
}

package io.batchledger.input.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.batchledger.avro.Input;
import io.batchledger.avro.TimeAxis;
import io.batchledger.input.BadInputException;
import java.nio.ByteBuffer;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Makes an input of a JSON object, and names whatever does not fit. */
final class Binder {
  private static final List<String> KINDS =
      Shape.INPUT.fields.keySet().stream().filter(name -> !Shape.COMMON.contains(name)).toList();

  private final @Nullable ZoneId zone;

  /** Takes the zone of times that name none; without one they are refused. */
  Binder(@Nullable ZoneId zone) {
    this.zone = zone;
  }

  Input input(Object json) {
    Map<String, Object> given = Json.fields(json);
    if (given == null) {
      throw new BadInputException("an input is one JSON object, such as {\"kind\":\"event\",…}");
    }
    String kind = Json.text(given.remove("kind"));
    if (kind == null || !KINDS.contains(kind)) {
      throw new BadInputException(
          (kind == null ? "kind is missing" : "unknown kind \"" + kind + "\"")
              + "; it is one of "
              + String.join(", ", KINDS));
    }
    Shape.Field payload = requireNonNull(Shape.INPUT.fields.get(kind));
    Shape shape = Shape.of(payload.type());
    Input input = new Input();
    for (String name : Shape.COMMON) {
      Object value = shape.fields.containsKey(name) ? null : given.remove(name);
      if (value != null && value != Json.NULL) {
        Shape.Field field = requireNonNull(Shape.INPUT.fields.get(name));
        input.put(field.position(), value(field.type(), value, name));
      }
    }
    Object points = kind.equals("series") ? given.remove("points") : null;
    input.put(payload.position(), record(shape, given, ""));
    if (input.getSeries() != null) {
      if (points == null) {
        throw new BadInputException("points is missing");
      }
      input.getSeries().setPoints(JsonPoints.read(points, input.getSeries().getAxis(), zone));
    }
    if (input.getOrigin() != null) {
      // Only the server may say who sent something.
      input.getOrigin().setSender(null);
    }
    return input;
  }

  private SpecificRecord record(Shape shape, Map<String, Object> given, String path) {
    for (String name : given.keySet()) {
      if (!shape.fields.containsKey(name)) {
        throw new BadInputException(
            "unknown field \""
                + path
                + name
                + "\"; the fields here are "
                + (path.isEmpty() ? "kind, batchId, site, source, correction, " : "")
                + String.join(", ", shape.fields.keySet()));
      }
    }
    SpecificRecord record = shape.create();
    for (Shape.Field field : shape.fields.values()) {
      Object value = given.get(field.name());
      if (value != null && value != Json.NULL) {
        String name = path.isEmpty() ? field.name() : path + field.name();
        record.put(field.position(), value(field.type(), value, name));
      } else if (field.required()) {
        throw new BadInputException(path + field.name() + " is missing");
      } else {
        record.put(field.position(), field.absent());
      }
    }
    return record;
  }

  private Object value(Schema type, Object json, String path) {
    return switch (type.getType()) {
      case STRING -> text(json, path);
      case RECORD -> record(Shape.of(type), object(json, path), path + ".");
      case ARRAY -> {
        if (!(json instanceof List<?> items)) {
          throw new BadInputException(path + " must be a list, such as [\"a\",\"b\"]");
        }
        List<Object> values = new ArrayList<>(items.size());
        items.forEach(item -> values.add(value(type.getElementType(), item, path)));
        yield values;
      }
      case MAP -> {
        Map<String, String> values = new LinkedHashMap<>();
        object(json, path)
            .forEach(
                (key, value) -> {
                  if (value != Json.NULL) {
                    values.put(key, text(value, path + "." + key));
                  }
                });
        yield values;
      }
      case BOOLEAN -> {
        if (!(json instanceof Boolean)) {
          throw new BadInputException(path + " must be true or false");
        }
        yield json;
      }
      default -> scalar(type, text(json, path), path);
    };
  }

  private Object scalar(Schema type, String text, String path) {
    if (type.getLogicalType() != null) {
      return JsonTimes.read(text, zone, path);
    }
    try {
      return switch (type.getType()) {
        case INT -> Integer.valueOf(text);
        case LONG -> Long.valueOf(text);
        case ENUM -> TimeAxis.valueOf(text.toUpperCase(Locale.ROOT));
        case BYTES ->
            ByteBuffer.wrap(
                path.equals("xml") ? text.getBytes(UTF_8) : Base64.getDecoder().decode(text));
        default -> throw new IllegalStateException("no JSON form for " + type);
      };
    } catch (IllegalArgumentException e) {
      String wanted =
          switch (type.getType()) {
            case ENUM -> "one of " + String.join(", ", type.getEnumSymbols());
            case BYTES -> "Base64";
            default -> "a whole number";
          };
      throw new BadInputException(path + " must be " + wanted);
    }
  }

  private static String text(Object json, String path) {
    String text = Json.text(json);
    if (text == null) {
      throw new BadInputException(path + " must be text or a number");
    }
    return text;
  }

  private static Map<String, Object> object(Object json, String path) {
    Map<String, Object> fields = Json.fields(json);
    if (fields == null) {
      throw new BadInputException(path + " must be an object, in { }");
    }
    return fields;
  }
}

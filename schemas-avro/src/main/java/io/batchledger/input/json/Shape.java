package io.batchledger.input.json;

import io.batchledger.avro.Input;
import io.batchledger.avro.TimeAxis;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The JSON names, types and defaults of one Avro record, so that JSON follows the schema. */
final class Shape {
  private static final Map<String, Shape> SHAPES = new ConcurrentHashMap<>();

  /** The fields of an input that every kind takes. The others are the kinds. */
  static final List<String> COMMON = List.of("batchId", "site", "source", "correction", "origin");

  static final Shape INPUT = of(Input.getClassSchema());

  final Map<String, Field> fields = new LinkedHashMap<>();
  private final Constructor<? extends SpecificRecord> constructor;

  /** A field, with the type that it has when it is not null. */
  record Field(String name, int position, Schema type, boolean required, @Nullable Object preset) {
    /** What the field holds when JSON leaves it out. */
    @Nullable Object absent() {
      return switch (type.getType()) {
        case ARRAY -> new ArrayList<>(0);
        case MAP -> new LinkedHashMap<>(0);
        case ENUM -> TimeAxis.INSTANT;
        default -> preset;
      };
    }
  }

  private Shape(Schema schema) {
    for (Schema.Field field : schema.getFields()) {
      Schema type = field.schema().isUnion() ? field.schema().getTypes().get(1) : field.schema();
      // "kind" names the payload, so the catalog item's own needs another name.
      String name = field.name().equals("kind") ? "itemKind" : field.name();
      Object preset = field.defaultVal();
      fields.put(
          name,
          new Field(
              name,
              field.pos(),
              type,
              !field.hasDefaultValue(),
              preset instanceof String || preset instanceof Boolean ? preset : null));
    }
    try {
      constructor =
          Class.forName(schema.getFullName()).asSubclass(SpecificRecord.class).getConstructor();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("no class for " + schema.getFullName(), e);
    }
  }

  static Shape of(Schema schema) {
    return SHAPES.computeIfAbsent(schema.getName(), name -> new Shape(schema));
  }

  SpecificRecord create() {
    try {
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}

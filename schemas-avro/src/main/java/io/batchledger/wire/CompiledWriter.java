package io.batchledger.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.avro.Point;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/**
 * Writes the bytes that Avro's SpecificDatumWriter does, with the schema walked once and not for
 * every message. Avro compiles no writers, and its own would take a third of the pipeline's time.
 * It knows only what our schemas use, and refuses any other when it is made.
 */
@FunctionalInterface
interface CompiledWriter {
  void write(Object value, ArrayEncoder out) throws IOException;

  /** The message uses what was added after the writer's schema was released. */
  final class Outgrown extends RuntimeException {
    Outgrown() {
      super(null, null, false, false);
    }
  }

  /**
   * A writer for one schema of a type, which throws {@link Outgrown} sooner than leave anything
   * out.
   *
   * @param current this release's schema, which the values have
   */
  static CompiledWriter of(Schema schema, Schema current) {
    if (schema.getLogicalType() != null) {
      if (!schema.getLogicalType().getName().equals("timestamp-nanos")) {
        throw unknown(schema);
      }
      return (value, out) -> out.writeLong(Nanos.of((Instant) value));
    }
    return switch (schema.getType()) {
      case STRING -> (value, out) -> out.writeBytes(value.toString().getBytes(UTF_8));
      case BYTES -> (value, out) -> out.writeBytes((ByteBuffer) value);
      case INT -> (value, out) -> out.writeInt((Integer) value);
      case LONG -> (value, out) -> out.writeLong((Long) value);
      case DOUBLE -> (value, out) -> out.writeDouble((Double) value);
      case BOOLEAN -> (value, out) -> out.writeBoolean((Boolean) value);
      case ENUM ->
          (value, out) -> {
            if (!schema.hasEnumSymbol(value.toString())) {
              throw new Outgrown();
            }
            out.writeEnum(schema.getEnumOrdinal(value.toString()));
          };
      case ARRAY -> array(of(schema.getElementType(), current.getElementType()));
      case MAP -> map(of(schema.getValueType(), current.getValueType()));
      case RECORD ->
          schema.equals(Point.getClassSchema()) ? CompiledWriter::point : record(schema, current);
      default -> throw unknown(schema);
    };
  }

  private static CompiledWriter record(Schema schema, Schema current) {
    List<Schema.Field> fields = schema.getFields();
    CompiledWriter[] writers = new CompiledWriter[fields.size()];
    boolean[] optional = new boolean[fields.size()];
    int[] places = new int[fields.size()];
    for (Schema.Field field : fields) {
      Schema.Field same = current.getField(field.name());
      optional[field.pos()] = SchemaFields.isOptional(field);
      places[field.pos()] = same.pos();
      writers[field.pos()] = of(SchemaFields.typeOf(field), SchemaFields.typeOf(same));
    }
    Schema.Field[] added = SchemaFields.added(schema, current);
    Object[] defaults = SchemaFields.defaults(added, current);
    return (record, out) -> {
      for (int i = 0; i < added.length; i++) {
        if (!Objects.equals(((SpecificRecordBase) record).get(added[i].pos()), defaults[i])) {
          throw new Outgrown();
        }
      }
      for (int i = 0; i < writers.length; i++) {
        Object value = ((SpecificRecordBase) record).get(places[i]);
        if (optional[i]) {
          out.writeIndex(value == null ? 0 : 1);
        } else if (value == null) {
          throw new IllegalArgumentException(
              schema.getName() + "." + fields.get(i).name() + " is not set");
        }
        if (value != null) {
          writers[i].write(value, out);
        }
      }
    };
  }

  /** The commonest record by far. WireTest fails if its schema outgrows this. */
  private static void point(Object value, ArrayEncoder out) throws IOException {
    Point point = (Point) value;
    out.writeLong(point.getTime());
    Double number = point.getValue();
    out.writeIndex(number == null ? 0 : 1);
    if (number != null) {
      out.writeDouble(number);
    }
    optionalText(point.getText(), out);
    optionalText(point.getQuality(), out);
  }

  private static void optionalText(@Nullable String text, ArrayEncoder out) throws IOException {
    out.writeIndex(text == null ? 0 : 1);
    if (text != null) {
      out.writeBytes(text.getBytes(UTF_8));
    }
  }

  private static CompiledWriter array(CompiledWriter item) {
    return (value, out) -> {
      List<?> items = (List<?>) value;
      if (!items.isEmpty()) {
        out.setItemCount(items.size());
        for (Object each : items) {
          item.write(each, out);
        }
      }
      out.writeArrayEnd();
    };
  }

  private static CompiledWriter map(CompiledWriter item) {
    return (value, out) -> {
      Map<?, ?> entries = (Map<?, ?>) value;
      if (!entries.isEmpty()) {
        out.setItemCount(entries.size());
        for (Map.Entry<?, ?> entry : entries.entrySet()) {
          out.writeBytes(entry.getKey().toString().getBytes(UTF_8));
          item.write(entry.getValue(), out);
        }
      }
      out.writeMapEnd();
    };
  }

  private static IllegalArgumentException unknown(Schema schema) {
    return new IllegalArgumentException("CompiledWriter has yet to learn " + schema);
  }
}

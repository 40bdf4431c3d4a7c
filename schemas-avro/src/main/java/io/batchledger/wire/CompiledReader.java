package io.batchledger.wire;

import io.batchledger.avro.Point;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecordBase;

/**
 * Reads what a released schema wrote; Avro's own reader resolves a producer's own. Most fields of
 * an input are absent, and a series is thousands of points: Avro makes several calls through
 * interfaces for each such field, and this makes none.
 */
@FunctionalInterface
interface CompiledReader {
  Object read(BinaryDecoder in) throws IOException;

  /** Takes a schema that {@link CompiledWriter} has accepted. */
  static CompiledReader of(Schema schema, Schema current, SpecificData model) {
    if (schema.getLogicalType() != null) {
      return in -> Nanos.toInstant(in.readLong());
    }
    return switch (schema.getType()) {
      case STRING -> BinaryDecoder::readString;
      case BYTES -> in -> in.readBytes(null);
      case INT -> BinaryDecoder::readInt;
      case LONG -> BinaryDecoder::readLong;
      case DOUBLE -> BinaryDecoder::readDouble;
      case BOOLEAN -> BinaryDecoder::readBoolean;
      case ENUM -> {
        List<Object> symbols =
            schema.getEnumSymbols().stream().map(name -> model.createEnum(name, current)).toList();
        yield in -> symbols.get(in.readEnum());
      }
      case ARRAY -> array(of(schema.getElementType(), current.getElementType(), model));
      case MAP -> map(of(schema.getValueType(), current.getValueType(), model));
      case RECORD ->
          schema.equals(Point.getClassSchema())
              ? CompiledReader::point
              : record(schema, current, model);
      default -> throw new IllegalArgumentException("CompiledReader has yet to learn " + schema);
    };
  }

  private static CompiledReader record(Schema schema, Schema current, SpecificData model) {
    GenericData.InstanceSupplier supplier = model.getNewRecordSupplier(current);
    CompiledReader[] readers = new CompiledReader[schema.getFields().size()];
    boolean[] optional = new boolean[readers.length];
    int[] places = new int[readers.length];
    for (Schema.Field field : schema.getFields()) {
      Schema.Field same = current.getField(field.name());
      optional[field.pos()] = SchemaFields.isOptional(field);
      places[field.pos()] = same.pos();
      readers[field.pos()] = of(SchemaFields.typeOf(field), SchemaFields.typeOf(same), model);
    }
    Schema.Field[] added = SchemaFields.added(schema, current);
    Object[] defaults = SchemaFields.defaults(added, current);
    return in -> {
      SpecificRecordBase record = (SpecificRecordBase) supplier.newInstance(null, current);
      for (int i = 0; i < readers.length; i++) {
        if (!optional[i] || isPresent(in)) {
          record.put(places[i], readers[i].read(in));
        }
      }
      for (int i = 0; i < added.length; i++) {
        if (defaults[i] != null) {
          record.put(added[i].pos(), model.deepCopy(added[i].schema(), defaults[i]));
        }
      }
      return record;
    };
  }

  private static Point point(BinaryDecoder in) throws IOException {
    return new Point(
        in.readLong(),
        isPresent(in) ? Double.valueOf(in.readDouble()) : null,
        isPresent(in) ? in.readString() : null,
        isPresent(in) ? in.readString() : null);
  }

  private static CompiledReader array(CompiledReader item) {
    return in -> {
      List<Object> items = new ArrayList<>();
      for (long block = in.readArrayStart(); block > 0; block = in.arrayNext()) {
        for (long i = 0; i < block; i++) {
          items.add(item.read(in));
        }
      }
      return items;
    };
  }

  private static CompiledReader map(CompiledReader item) {
    return in -> {
      Map<String, Object> entries = new HashMap<>();
      for (long block = in.readMapStart(); block > 0; block = in.mapNext()) {
        for (long i = 0; i < block; i++) {
          entries.put(in.readString(), item.read(in));
        }
      }
      return entries;
    };
  }

  private static boolean isPresent(BinaryDecoder in) throws IOException {
    int branch = in.readIndex();
    if (branch != 0 && branch != 1) {
      throw new AvroRuntimeException("an optional field has the branch " + branch);
    }
    return branch == 1;
  }
}

package io.batchledger.wire;

import java.util.stream.Stream;
import org.apache.avro.Schema;

/** What the compiled reader and writer need to know of a record's fields. */
final class SchemaFields {
  private SchemaFields() {}

  static boolean isOptional(Schema.Field field) {
    Schema type = field.schema();
    return type.isUnion()
        && type.getTypes().size() == 2
        && type.getTypes().get(0).getType() == Schema.Type.NULL;
  }

  /** The type of the field's value, where it has one. */
  static Schema typeOf(Schema.Field field) {
    return isOptional(field) ? field.schema().getTypes().get(1) : field.schema();
  }

  /** The fields of this release's record that a released one lacks. */
  static Schema.Field[] added(Schema released, Schema current) {
    return current.getFields().stream()
        .filter(field -> released.getField(field.name()) == null)
        .toArray(Schema.Field[]::new);
  }

  /** The default of each of a record's fields, as its generated class holds it. */
  static Object[] defaults(Schema.Field[] fields, Schema record) {
    return Stream.of(fields).map(field -> MessageModel.of(record).getDefaultValue(field)).toArray();
  }
}

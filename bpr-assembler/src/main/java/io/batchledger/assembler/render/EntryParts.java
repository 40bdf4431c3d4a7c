package io.batchledger.assembler.render;

import io.batchledger.avro.Notes;
import io.batchledger.avro.Value;
import io.batchledger.batchml.xml.Element;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The pieces that entries share. */
public final class EntryParts {
  private static final Set<String> DATA_TYPES =
      Set.of(
          ("Amount BinaryObject Code DateTime Identifier Indicator Measure Numeric Quantity Text string byte"
                  + " unsignedByte binary integer positiveInteger negativeInteger nonNegativeInteger"
                  + " nonPositiveInteger int unsignedInt long unsignedLong short unsignedShort decimal float"
                  + " double boolean time timeInstant timePeriod duration date dateTime month year century"
                  + " recurringDay recurringDate recurringDuration Name QName NCName uriReference language ID"
                  + " IDREF IDREFS ENTITY ENTITIES NOTATION NMTOKEN NMTOKENS Enumeration SVG Other")
              .split(" ", -1));

  private EntryParts() {}

  /** Starts an entry with the fields that every entry has. */
  public static Element.Builder entry(
      String name, String id, String objectType, @Nullable Instant time, @Nullable Notes notes) {
    Element.Builder entry = Element.named(name).text("EntryID", id).text("ObjectType", objectType);
    if (time != null) {
      entry.text("TimeStamp", TimeText.text(time));
    }
    return notes == null
        ? entry
        : entry
            .text("ExternalReference", notes.getExternalReference())
            .texts("Description", notes.getDescriptions());
  }

  /** A value, or null if it has no text. */
  static @Nullable Element value(
      String name, @Nullable String text, @Nullable String unit, @Nullable String key) {
    return text == null
        ? null
        : Element.named(name)
            .text("ValueString", text)
            .text("UnitOfMeasure", unit)
            .text("Key", key)
            .build();
  }

  static List<Element> values(String name, List<Value> values) {
    return values.stream().map(value -> value(name, "ValueString", value)).toList();
  }

  static Element value(String name, String textName, Value value) {
    return Element.named(name)
        .text(textName, value.getText())
        .add(value.getDataType() == null ? null : dataType(value.getDataType()))
        .text("UnitOfMeasure", value.getUnit())
        .text("Key", value.getKey())
        .build();
  }

  static Element dataType(@Nullable String type) {
    return type == null ? Element.nil("DataType") : Element.code("DataType", type, DATA_TYPES);
  }

  static Element unitOrNil(@Nullable String unit) {
    return unit == null ? Element.nil("UnitOfMeasure") : Element.leaf("UnitOfMeasure", unit);
  }
}

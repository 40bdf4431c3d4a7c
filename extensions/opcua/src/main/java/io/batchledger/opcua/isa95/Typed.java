package io.batchledger.opcua.isa95;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.opcua.client.ValueText;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.jspecify.annotations.Nullable;

/**
 * B2MML's Values as one OPC UA value: an array if there are several. Text that is not of its stated
 * type stays text.
 *
 * @param dataType the name of a declared or built-in data type
 */
record Typed(@Nullable Object value, String dataType, @Nullable String unit, @Nullable String key) {
  private static final Map<String, String> DATA_TYPES =
      Map.ofEntries(
          Map.entry("boolean", "Boolean"),
          Map.entry("Indicator", "Boolean"),
          Map.entry("double", "Double"),
          Map.entry("float", "Double"),
          Map.entry("Numeric", "Double"),
          Map.entry("decimal", "DecimalString"),
          Map.entry("Amount", "DecimalString"),
          Map.entry("Measure", "CDTMeasureDouble"),
          Map.entry("Quantity", "CDTMeasureDouble"),
          Map.entry("int", "Int32"),
          Map.entry("short", "Int32"),
          Map.entry("byte", "Int32"),
          Map.entry("unsignedShort", "Int32"),
          Map.entry("unsignedByte", "Int32"),
          Map.entry("long", "Int64"),
          Map.entry("unsignedInt", "Int64"),
          Map.entry("unsignedLong", "Int64"),
          Map.entry("integer", "Int64"),
          Map.entry("positiveInteger", "Int64"),
          Map.entry("negativeInteger", "Int64"),
          Map.entry("nonNegativeInteger", "Int64"),
          Map.entry("nonPositiveInteger", "Int64"),
          Map.entry("DateTime", "CDTDateTime"),
          Map.entry("dateTime", "DateTime"),
          Map.entry("date", "DateString"),
          Map.entry("time", "TimeString"),
          Map.entry("duration", "DurationString"),
          Map.entry("Identifier", "CDTIdentifier"),
          Map.entry("Code", "CDTCode"),
          Map.entry("BinaryObject", "CDTBinaryObject"));

  /** The way back, for the data types that say more than their value's class does. */
  private static final Map<String, String> B2MML_TYPES =
      Map.of(
          "DecimalString",
          "decimal",
          "CDTMeasureDouble",
          "Measure",
          "CDTDateTime",
          "DateTime",
          "DateString",
          "date",
          "TimeString",
          "time",
          "DurationString",
          "duration",
          "CDTIdentifier",
          "Identifier",
          "CDTCode",
          "Code");

  static Typed of(List<Element> values) {
    if (values.isEmpty()) {
      return new Typed(null, "BaseDataType", null, null);
    }
    Element first = values.get(0);
    List<String> texts =
        values.stream()
            .map(
                value ->
                    requireNonNullElse(
                        value.textAt("ValueString"),
                        requireNonNullElse(value.textAt("QuantityString"), "")))
            .toList();
    String stated = DATA_TYPES.getOrDefault(Fields.textOrEmpty(first, "DataType"), "String");
    String dataType =
        texts.stream().allMatch(text -> parse(text, stated) != null) ? stated : "String";
    List<Object> parsed =
        texts.stream().map(text -> requireNonNull(parse(text, dataType))).toList();
    Object value =
        parsed.size() == 1
            ? parsed.get(0)
            : parsed.toArray(
                (Object[]) java.lang.reflect.Array.newInstance(parsed.get(0).getClass(), 0));
    return new Typed(
        value, dataType, Fields.text(first, "UnitOfMeasure"), Fields.text(first, "Key"));
  }

  /** A variable's value as elements of that name, such as Value or Quantity. */
  static List<Element> elements(
      String name, Part variable, @Nullable String unit, @Nullable String key) {
    Object value = variable.value;
    List<?> values =
        value instanceof Object[] array
            ? Arrays.asList(array)
            : value == null ? List.of() : List.of(value);
    return values.stream()
        .map(
            one ->
                Element.named(name)
                    .text(
                        name.equals("Quantity") ? "QuantityString" : "ValueString",
                        ValueText.of(one))
                    .text("DataType", b2mmlType(variable.dataType, one))
                    .text("UnitOfMeasure", unit)
                    .text("Key", key)
                    .build())
        .toList();
  }

  /** The time that a text names, or null. One with no zone names none. */
  static @Nullable DateTime time(@Nullable String text) {
    Instant time = Fields.instant(text, null);
    return time == null
            || time.isBefore(DateTime.MIN_ISO_8601_INSTANT)
            || time.isAfter(DateTime.MAX_ISO_8601_INSTANT)
        ? null
        : new DateTime(time);
  }

  private static @Nullable Object parse(String written, String dataType) {
    String text = written.strip();
    try {
      return switch (dataType) {
        case "Boolean" ->
            text.matches("(?i)true|1|false|0") ? Boolean.valueOf(text.matches("(?i)true|1")) : null;
        case "Double", "CDTMeasureDouble" ->
            Fields.number(text) == null ? null : Double.valueOf(text);
        case "DecimalString" -> Fields.number(text) == null ? null : text;
        case "Int32" -> Integer.valueOf(text);
        case "Int64" -> Long.valueOf(text);
        case "DateTime", "CDTDateTime" -> time(text);
        case "CDTBinaryObject" -> ByteString.of(Base64.getDecoder().decode(text));
        default -> written;
      };
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  private static String b2mmlType(NodeId dataType, @Nullable Object value) {
    return B2MML_TYPES.entrySet().stream()
        .filter(one -> Isa95.isA(dataType, one.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(
            switch (value == null ? "" : value.getClass().getSimpleName()) {
              case "Boolean" -> "boolean";
              case "Double" -> "double";
              case "Float" -> "float";
              case "Byte" -> "byte";
              case "Short" -> "short";
              case "Integer" -> "int";
              case "Long" -> "long";
              case "UByte" -> "unsignedByte";
              case "UShort" -> "unsignedShort";
              case "UInteger" -> "unsignedInt";
              case "ULong" -> "unsignedLong";
              case "DateTime" -> "dateTime";
              case "ByteString" -> "BinaryObject";
              default -> "string";
            });
  }
}

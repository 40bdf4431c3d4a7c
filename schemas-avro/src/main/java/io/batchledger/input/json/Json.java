package io.batchledger.input.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Limits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * JSON values as maps, lists, strings, booleans and {@link Digits}. Jackson's own tree would turn
 * {@code 1e3} and {@code 99.10} into other digits.
 */
public final class Json {
  private static final int DEEPEST = 50;

  public static final JsonFactory FACTORY =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST)
                  .maxStringLength(Limits.ENTRY_BYTES)
                  .build())
          .build();

  /** JSON's null. */
  public static final Object NULL = new Object();

  /** A number as it was written. */
  public record Digits(String text) {}

  private Json() {}

  /** Reads the value that the parser stands on. A repeated field is a {@link BadInputException}. */
  public static Object value(JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_OBJECT) {
      Map<String, Object> fields = new LinkedHashMap<>();
      String repeated = null;
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        repeated = fields.put(name, value(parser)) == null ? repeated : name;
      }
      if (repeated != null) {
        throw new BadInputException("the field \"" + repeated + "\" is given twice");
      }
      return fields;
    } else if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>(3);
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser));
      }
      return items;
    } else if (token == null || token == JsonToken.VALUE_NULL) {
      return NULL;
    } else if (token.isBoolean()) {
      return parser.getBooleanValue();
    }
    return token.isNumeric() ? new Digits(parser.getText()) : parser.getText();
  }

  /** The text of a string, number or boolean. */
  public static @Nullable String text(@Nullable Object value) {
    if (value instanceof Digits digits) {
      return digits.text();
    }
    return value instanceof String || value instanceof Boolean ? value.toString() : null;
  }

  /** The fields of an object. */
  @SuppressWarnings("unchecked")
  public static @Nullable Map<String, Object> fields(@Nullable Object value) {
    return value instanceof Map ? (Map<String, Object>) value : null;
  }

  /** Jackson's complaint without its advice to programmers. */
  public static String cause(IOException e) {
    if (e instanceof StreamConstraintsException
        && String.valueOf(e.getMessage()).startsWith("String value length")) {
      return "an entry may take 8 MiB, and one text of this input is longer; split it";
    } else if (e instanceof StreamConstraintsException
        && String.valueOf(e.getMessage()).startsWith("Document nesting depth")) {
      return "its objects and arrays are nested more than " + DEEPEST + " deep";
    } else if (e instanceof JsonProcessingException json) {
      String cause =
          json.getOriginalMessage()
              .replaceFirst(
                  "(?s)( \\(start marker| \\(for |: enable `| \\(not recog|, from `).*", "");
      int column = json.getLocation() == null ? 0 : json.getLocation().getColumnNr();
      return "not valid JSON" + (column > 0 ? " at column " + column : "") + ": " + cause;
    }
    return "not valid JSON: " + e.getMessage();
  }
}

package io.batchledger.ingest.historian;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.batchledger.ingest.grid.JsonGrid;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import io.batchledger.input.json.Json;
import io.batchledger.input.text.Quality;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Answers of the PI Web API as a long table: one stream's {@code Items}, or a stream set whose
 * {@code Items} each have a name and their own.
 */
public final class PiWebApi extends JsonGrid {
  private static final Pattern ITEMS =
      Pattern.compile("(?s)\\s*[\\[{].*?\"Items\"\\s*:\\s*\\[\\s*(]|\\{.*?\"(Timestamp|WebId)\")");

  public static final List<String> COLUMNS = List.of("Tag", "Timestamp", "Value", "Quality", "UoM");

  private static final int USUAL_MOST = 1000;

  /** By where each stream starts. The first pass fills it, since a name may follow its items. */
  private final Map<Long, String> streamNames = new HashMap<>();

  public PiWebApi(Source source) {
    super(source);
  }

  public static boolean isIn(Source source) {
    return ITEMS.matcher(source.head()).lookingAt();
  }

  @Override
  protected boolean scan(JsonParser parser, Predicate<Row> visitor) throws IOException {
    boolean more = visitor.test(row(0, COLUMNS));
    while (more && parser.nextToken() != null) {
      more =
          parser.currentToken() != JsonToken.START_OBJECT
              || object(parser, source().options().get(Option.TAG), visitor);
    }
    return more;
  }

  /** Reads an object that is a reading, a stream, or a list of either. */
  private boolean object(JsonParser parser, @Nullable String outerTag, Predicate<Row> visitor)
      throws IOException {
    long line = parser.currentTokenLocation().getLineNr();
    long start = parser.currentTokenLocation().getCharOffset();
    boolean stream = false;
    int items = 0;
    Map<String, Object> fields = new HashMap<>();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      if (parser.nextToken() != JsonToken.START_ARRAY || !name.equals("Items")) {
        fields.put(name, Json.value(parser));
        continue;
      }
      stream = true;
      String tag = streamNames.getOrDefault(start, tag(fields, outerTag));
      for (; parser.nextToken() != JsonToken.END_ARRAY; items++) {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
          throw new RefusedException(
              parser.currentLocation().getLineNr(), "Items holds something other than objects");
        } else if (!object(parser, tag, visitor)) {
          return false;
        }
      }
    }
    Map<String, Object> links = Json.fields(fields.get("Links"));
    if (items == USUAL_MOST || (stream && links != null && links.containsKey("Next"))) {
      String name = tag(fields, outerTag);
      requireWhole(
          line,
          (items == USUAL_MOST
              ? "it has exactly 1,000 values"
                  + (name == null ? "" : " of " + name)
                  + ", where the PI Web API stops unless maxCount says more"
              : "it is one page of a longer answer"),
          "export it again with a larger maxCount");
    }
    String own = stream ? tag(fields, null) : null;
    if (own != null) {
      streamNames.put(start, own);
    }
    if (fields.get("Errors") instanceof List<?> errors
        && !errors.isEmpty()
        && !fields.containsKey("Timestamp")) {
      Row row = row(line, List.of(String.valueOf(tag(fields, outerTag))));
      row.spoil("the PI Web API answered with an error: " + errors);
      return visitor.test(row);
    }
    // Current values and summaries hold their reading one level down.
    Map<String, Object> inner = Json.fields(fields.get("Value"));
    Map<String, Object> reading =
        fields.containsKey("Timestamp")
            ? fields
            : inner != null && inner.containsKey("Timestamp") ? inner : null;
    String tag = tag(fields, outerTag);
    String summary = Json.text(fields.get("Type"));
    return reading == null
        || visitor.test(
            reading(
                line,
                tag == null || summary == null || inner == null ? tag : tag + "." + summary,
                reading));
  }

  private static @Nullable String tag(Map<String, Object> fields, @Nullable String outer) {
    String name = Json.text(fields.get("Name"));
    String path = Json.text(fields.get("Path"));
    // Attributes of different elements share names such as "Temperature".
    if (path != null && path.contains("|")) {
      return path.substring(path.lastIndexOf('\\', path.indexOf('|')) + 1);
    }
    return name != null ? name : outer;
  }

  private Row reading(long line, @Nullable String tag, Map<String, Object> item) {
    if (tag == null && isChecked()) {
      throw new RefusedException(
          line,
          Doubt.of(Option.TAG, "the PI Web API's answer does not name the tag"),
          "give --tag NAME");
    }
    return rowOf(line, tag, item);
  }

  /** One timed value as a row under {@link #COLUMNS}. */
  public static Row rowOf(long line, @Nullable String tag, Map<String, Object> item) {
    Object value = item.getOrDefault("Value", Json.NULL);
    Map<String, Object> state = Json.fields(value);
    String name = state == null ? null : Json.text(state.get("Name"));
    String quality =
        isSet(item, "Questionable") ? "Uncertain" : isSet(item, "Substituted") ? "Substituted" : "";
    if (Boolean.FALSE.equals(item.get("Good")) || (state != null && isSet(state, "IsSystem"))) {
      quality = name == null ? "Bad" : Quality.bad(name);
      value = state == null ? value : Json.NULL;
    } else if (name != null) {
      value = name;
    }
    return row(
        line,
        List.of(
            requireNonNullElse(tag, ""),
            item.getOrDefault("Timestamp", ""),
            value,
            quality,
            item.getOrDefault("UnitsAbbreviation", "")));
  }

  private static boolean isSet(Map<String, Object> fields, String flag) {
    return Boolean.TRUE.equals(fields.get(flag));
  }
}

package io.batchledger.ingest.grid;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.json.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A list of JSON objects as a table, with a column for each field that any has: DeltaV Edge's
 * {@code {"batchEvents":[…]}}, or an array of flat objects.
 */
public final class JsonRecords extends JsonGrid {
  private static final Pattern EVENTS =
      Pattern.compile("(?si)\\s*\\{.*?\"batchEvents\"\\s*:\\s*\\[");
  private static final Pattern FLAT_ARRAY =
      Pattern.compile("\\s*\\[\\s*\\{(?:\"[^\"]*+\"|[^\"\\[{}]++){1,2000}+}");
  private static final int MOST_FIELDS = 500;
  private static final int EDGE_PAGE = 300;

  /** Filled by the first pass. */
  private final Set<String> names = new LinkedHashSet<>();

  public JsonRecords(Source source) {
    super(source);
  }

  public static boolean isIn(Source source) {
    return isEdge(source) || FLAT_ARRAY.matcher(source.head()).lookingAt();
  }

  public static boolean isEdge(Source source) {
    return EVENTS.matcher(source.head()).lookingAt();
  }

  @Override
  protected boolean scan(JsonParser parser, Predicate<Row> visitor) throws IOException {
    boolean more = names.isEmpty() || visitor.test(row(0, List.copyOf(names)));
    while (more && parser.nextToken() != null) {
      if (parser.currentToken() == JsonToken.START_OBJECT
          && "paging".equalsIgnoreCase(parser.currentName())) {
        long line = parser.currentTokenLocation().getLineNr();
        if (hasFurtherPage(requireNonNull(Json.fields(Json.value(parser))))) {
          requireWhole(line, "it is one page of a longer answer", "export all its pages");
        }
      } else if (parser.currentToken() == JsonToken.START_ARRAY
          && (parser.getParsingContext().getParent().inRoot()
              || "batchEvents".equalsIgnoreCase(parser.currentName()))) {
        boolean edge = !parser.getParsingContext().getParent().inRoot();
        int count = 0;
        for (; more && parser.nextToken() != JsonToken.END_ARRAY; count++) {
          long line = parser.currentTokenLocation().getLineNr();
          Map<String, Object> fields = Json.fields(Json.value(parser));
          if (fields == null || (names.addAll(fields.keySet()) && names.size() > MOST_FIELDS)) {
            throw new RefusedException(
                line, "the list holds something other than objects with at most 500 fields");
          }
          more =
              visitor.test(
                  row(line, names.stream().map(name -> fields.getOrDefault(name, "")).toList()));
        }
        if (edge && more && count == EDGE_PAGE) {
          requireWhole(
              0,
              "it has exactly 300 events, which is a page of DeltaV Edge",
              "export it again with a larger page size");
        }
      }
    }
    return more;
  }

  private static boolean hasFurtherPage(Map<String, Object> paging) {
    Map<String, String> texts = new HashMap<>();
    paging.forEach(
        (name, value) -> texts.put(Words.key(name), requireNonNullElse(Json.text(value), "")));
    return texts.entrySet().stream()
        .anyMatch(
            field ->
                (field.getKey().matches(".*(next|more).*")
                        && !field.getValue().matches("|false|0|null"))
                    || (field.getKey().matches("totalpages?(count)?|pagecount|pages")
                        && !field.getValue().matches("|0|1")));
  }
}

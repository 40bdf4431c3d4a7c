package io.batchledger.ingest.grid;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.source.Source;
import io.batchledger.input.BadInputException;
import io.batchledger.input.json.Json;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A JSON document seen as a table, so that it shares the tables' handling of times, numbers and
 * batches. Its first row names the columns.
 */
public abstract class JsonGrid implements Grid {
  private final Source source;
  private boolean checked;

  protected JsonGrid(Source source) {
    this.source = source;
  }

  protected final Source source() {
    return source;
  }

  /** Gives the rows, and returns false if the visitor has stopped that. */
  protected abstract boolean scan(JsonParser parser, Predicate<Row> visitor) throws IOException;

  /**
   * The first call goes through the whole document, so that a broken one is refused before anything
   * is sent.
   */
  @Override
  public final void scan(Predicate<Row> visitor) throws IOException {
    if (!checked) {
      parse(row -> true);
      checked = true;
    }
    parse(visitor);
  }

  @Override
  public final long lastPossibleHeader() {
    return 0;
  }

  /** Refuses an export that looks cut short, unless the user has said to read it as it is. */
  protected final void requireWhole(long line, String sign, String remedy) {
    if (!"true".equals(source.options().get(Option.PARTIAL))) {
      throw new RefusedException(
          line,
          Doubt.of(Option.PARTIAL, "the export looks cut short: " + sign, "true"),
          remedy + ", or give --partial if nothing is missing or the rest is sent too");
    }
  }

  /** Whether the first pass is over. */
  protected final boolean isChecked() {
    return checked;
  }

  private void parse(Predicate<Row> visitor) throws IOException {
    try (JsonParser parser = Json.FACTORY.createParser(source.text())) {
      boolean damaged = source.isDamaged();
      scan(
          parser,
          row -> {
            if (damaged) {
              row.spoilIfGarbled();
            }
            return visitor.test(row);
          });
    } catch (JsonProcessingException e) {
      throw new RefusedException(
          e.getLocation() == null ? 0 : e.getLocation().getLineNr(), Json.cause(e));
    } catch (BadInputException e) {
      throw new RefusedException(e.reason());
    }
  }

  /** A row of values as {@link Json#value} gives them. */
  protected static Row row(long line, List<?> values) {
    BitSet numbers = new BitSet();
    String[] cells = new String[values.size()];
    for (int i = 0; i < cells.length; i++) {
      numbers.set(i, values.get(i) instanceof Json.Digits);
      cells[i] = Row.clean(text(values.get(i)));
    }
    return new Row(line, cells, numbers);
  }

  private static String text(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(JsonGrid::text).collect(Collectors.joining(", "));
    } else if (value instanceof Map<?, ?> fields) {
      return fields.entrySet().stream()
          .map(field -> field.getKey() + ": " + text(field.getValue()))
          .collect(Collectors.joining(", "));
    }
    return requireNonNullElse(Json.text(value), "");
  }
}

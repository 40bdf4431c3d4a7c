package io.batchledger.ingest.table;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.text.Units;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.Rejections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A column and what its header rows say.
 *
 * @param heading the name as written, with any unit
 * @param limits what rows under the heading give as {@link Field#LOW}, {@link Field#HIGH} or {@link
 *     Field#EXPECTED}
 */
public record Column(
    int index, String heading, String name, @Nullable String unit, Map<Field, String> limits) {
  private static final Pattern WITH_UNIT =
      Pattern.compile("(.*?\\S)[ _]*(?:\\[([^\\[\\]]*)]|\\(([^()]*)\\))");

  /** A sensor's serial number is no part of its name or unit, and changes when it is replaced. */
  private static final Pattern SERIAL =
      Pattern.compile(
          "(?i)(?<=\\S) (?:\\((?:\\w+ )?(?:s/n|sn|serial(?: no\\.?)?) ?[:#].*\\)|(?:lgr )?s/n:.*)$");

  private static final Pattern UNIT_AFTER_WORD = Pattern.compile("(.*\\S)(?: in | / |, )(\\S+)");

  /**
   * A column by its heading. Brackets hold a unit, unless it is an index as in {@code Temp[2]} or a
   * remark as in {@code Assay (HPLC)}.
   */
  public static Column of(int index, String written) {
    String heading =
        written
            .replace('（', '(')
            .replace('）', ')')
            .replace('［', '[')
            .replace('］', ']')
            .replaceAll("\\s+", " ");
    String bare = heading.length() < 300 ? SERIAL.matcher(heading).replaceFirst("") : heading;
    Matcher bracket = WITH_UNIT.matcher(bare);
    if (heading.length() < 300 && bracket.matches()) {
      String unit = withoutSymbol(requireNonNullElse(bracket.group(2), bracket.group(3)).strip());
      boolean named =
          bracket.group(2) != null
              ? !unit.matches("[\\d,.]+")
              : Units.isUnit(unit) || unit.matches("-|(?!\\d+ ?%$)(?!.*: ).*[/%°].*");
      // A single letter more often tells two columns apart than it is a unit.
      if (named && !(bracket.group(3) != null && unit.matches("[aBbDd]"))) {
        return new Column(index, heading, bracket.group(1).replaceFirst(",$", ""), null, Map.of())
            .withUnit(unit);
      }
    }
    Matcher word = UNIT_AFTER_WORD.matcher(bare);
    if (word.matches()
        && (word.group(2).length() > 1 || !bare.equals(heading))
        && Units.isUnit(word.group(2))) {
      return new Column(index, heading, word.group(1), word.group(2), Map.of());
    }
    return new Column(index, heading, bare, null, Map.of());
  }

  /** The unit in "T:K" or "Fg:L/h", where a symbol stands before it. "hh:mm" has none. */
  private static String withoutSymbol(String text) {
    String unit = text.substring(text.indexOf(':') + 1).strip();
    return Units.isUnit(unit) && !text.matches("(?i)[dhms:]+") ? unit : text;
  }

  /** The name as {@link Words#key} gives it. */
  public String key() {
    return Words.key(name);
  }

  /** The row's cell in this column. */
  public String in(Row row) {
    return row.get(index);
  }

  /** The row's cell, or null if it is empty or there is no such column. */
  public static @Nullable String text(@Nullable Column column, Row row) {
    String cell = column == null ? "" : column.in(row);
    return cell.isEmpty() || cell.equals("NULL") ? null : cell;
  }

  public Column withName(String other) {
    return new Column(index, heading, other, unit, limits);
  }

  Column withUnit(String other) {
    return Words.isMissing(other) || other.equals("Unit")
        ? this
        : new Column(index, heading, name, other, limits);
  }

  Column withLimit(Field which, String limit) {
    Map<Field, String> all = new HashMap<>(limits);
    all.put(which, limit);
    return Words.isMissing(limit) ? this : new Column(index, heading, name, unit, all);
  }

  /** The headings of columns, for a message. */
  public static String list(List<Column> columns) {
    String some =
        columns.stream()
            .limit(20)
            .map(column -> Rejections.shorten(column.heading(), 40))
            .collect(Collectors.joining(", "));
    return columns.size() > 20 ? some + " and " + (columns.size() - 20) + " more" : some;
  }
}

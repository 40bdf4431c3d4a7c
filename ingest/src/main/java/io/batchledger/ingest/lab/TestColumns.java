package io.batchledger.ingest.lab;

import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Companions;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.LimitHeadings;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Units;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.Months;
import io.batchledger.ingest.time.TimeColumns;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Sorts the columns that are left in a wide lab sheet into tests, their companions, and notes. */
final class TestColumns {
  private static final Map<Field, String> SUFFIXES =
      Map.of(
          Field.LOW, "lsl|lowerlimit|lowlimit|ll",
          Field.HIGH, "usl|upperlimit|highlimit|ul",
          Field.EXPECTED, "spec|specification|limits?",
          Field.UNIT, "units?|uom");
  private static final String NUMBER = "\\d+(?:[.,]\\d+)?";
  private static final Pattern WITH_LIMITS =
      Pattern.compile(
          "(?i)(.*\\S) ?[(\\[]((?:(?:nmt|nlt|[≤≥](?=.*(?:%|pp[mb]|/))|max\\.?|min\\.?) ?|("
              + NUMBER
              + ") ?[-–] ?)("
              + NUMBER
              + ")) ?([^()\\[\\]]*)[)\\]]");
  private static final String LABELS =
      "name|file|filename|path|well|location|instrument|protocol|version|barcode|tray|cup|rack|type|notes?|by";
  private static final List<Field> ABOUT_SAMPLE =
      List.of(
          Field.PERSON, Field.MESSAGE, Field.DISPOSITION, Field.LOT, Field.MATERIAL, Field.ELEMENT);

  final List<Column> tests = new ArrayList<>();
  final List<Column> notes = new ArrayList<>();
  final Companions companions;
  private final Columns columns;

  /** Takes all the table's other columns. Those that {@code describes} holds for are notes. */
  TestColumns(Columns columns, Predicate<Column> describes) {
    this.columns = columns;
    List<Integer> dates = TimeColumns.dates(columns).stream().map(Column::index).toList();
    List<Column> rest = columns.takeRest(Field.RESULT, Field.NOTE, Field.DISPOSITION);
    Map<Column, Field> roles = new LinkedHashMap<>();
    Stream.of(Field.UNIT, Field.QUALIFIER, Field.LOW, Field.HIGH, Field.EXPECTED)
        .forEach(role -> columns.given(role).forEach(column -> roles.put(column, role)));
    for (Column column : rest) {
      Field role =
          columns.isGiven(column)
              ? columns.roleOf(column)
              : describes.test(column) || dates.contains(column.index())
                  ? Field.NOTE
                  : propose(column, rest);
      if (role == Field.NOTE || role == Field.DISPOSITION) {
        notes.add(columns.take(column, role));
      } else if (role == Field.RESULT) {
        // A second column of one name repeats the test.
        tests.add(
            column.heading().isEmpty()
                ? column
                : withHeadingLimits(column.withName(column.name().replaceFirst(" #\\d+$", ""))));
      } else {
        roles.put(column, role);
      }
    }
    companions = new Companions(columns, tests, roles);
  }

  /**
   * Reads "Assay (95.0-105.0 %)" as a test with limits. A range that the results are far from, or
   * one of particle sizes, is a part of the test's name.
   */
  private Column withHeadingLimits(Column column) {
    Matcher heading = WITH_LIMITS.matcher(column.heading());
    if (column.heading().length() > 200 || !heading.matches() || !column.limits().isEmpty()) {
      return column;
    }
    String unit = heading.group(5).isEmpty() ? null : heading.group(5);
    if (unit != null && (!Units.isUnit(unit) || unit.matches("[µμun]m|h|min|d|days?|°C"))) {
      return column;
    }
    if (heading.group(3) != null) {
      double low = Double.parseDouble(heading.group(3).replace(',', '.'));
      double high = Double.parseDouble(heading.group(4).replace(',', '.'));
      Predicate<String> near =
          cell ->
              cell.matches(NUMBER)
                  && Math.abs(Double.parseDouble(cell.replace(',', '.')) - (low + high) / 2)
                      <= (high - low) * 1.5;
      if (!(heading.group(3) + heading.group(4)).matches(".*[.,].*|.{5,}")
          || !columns.mostly(column, near)) {
        return column;
      }
    }
    return new Column(
        column.index(),
        column.heading(),
        heading.group(1),
        unit,
        Map.of(Field.EXPECTED, heading.group(2)));
  }

  private Field propose(Column column, List<Column> rest) {
    String key = Words.key(column.name().replaceFirst(" #\\d+$", ""));
    if (columns.shows(column, Content.SIGNS)
        && columns.different(column).stream().noneMatch(cell -> cell.matches("[<>].*\\p{L}"))) {
      return Field.QUALIFIER;
    } else if (column.heading().isEmpty() && columns.shows(column, Content.UNITS)) {
      return Field.UNIT;
    } else if (key.matches("date|datum")
        || (key.matches("time|uhrzeit") && column.unit() == null && columns.hasAny("date datum"))
        || columns.mostly(column, Months::isMonth)
        || isLabel(column)
        || (!key.equals("description")
            && ABOUT_SAMPLE.stream().anyMatch(field -> field.headings().contains(key)))) {
      return Field.NOTE;
    }
    Column owner = Companions.namedBy(column, rest);
    String suffix = owner == null ? key : Words.key(column.name().substring(owner.name().length()));
    Field called =
        SUFFIXES.entrySet().stream()
            .filter(rule -> suffix.matches(rule.getValue()))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(null);
    if (called == null && LimitHeadings.isLimit(column)) {
      called = LimitHeadings.side(column);
    }
    // A bare "USL" after several tests could be that of any. The checks then ask.
    boolean clear =
        owner != null
            || (called == Field.UNIT
                ? columns.mostly(column, cell -> !Numeral.is(cell))
                : LimitHeadings.isBare(column) && followsOneTest(column, rest));
    return called != null && clear ? called : Field.RESULT;
  }

  /** A file's name or a well's position says where a sample was, and is no result of it. */
  private boolean isLabel(Column column) {
    List<String> words = Words.in(column.name().replaceFirst(" ?\\(.*\\)$", ""));
    String last = words.isEmpty() ? "" : words.get(words.size() - 1);
    boolean worded =
        last.matches(LABELS)
            && columns.cells(column).stream()
                .noneMatch(cell -> Measure.of(cell) != null && !cell.matches("\\d+|\\d+\\p{Lu}"));
    boolean counts =
        column
                .name()
                .matches("(?i).*#|no\\.?|nr\\.?|seq\\.?|rep|replicate|sample|injection|g?uid|uuid")
            && columns.cells(column).stream().noneMatch(cell -> cell.matches("\\d+[.,]\\d+"));
    boolean unnamed =
        column.heading().isEmpty()
            && columns.cells(column).stream().noneMatch(cell -> Measure.of(cell) != null)
            && !columns.cells(column).isEmpty();
    return (worded
            || counts
            || unnamed
            || (words.size() > 1
                && last.matches("id|no|nr|identif.*r")
                && columns.cells(column).stream()
                    .noneMatch(cell -> !last.equals("id") && Measure.of(cell) != null)
                && !columns.mostly(column, cell -> cell.matches("\\D*"))))
        && column.unit() == null
        && columns.cells(column).stream().noneMatch(Content.VERDICTS::allows);
  }

  /** Whether just one column of numbers stands between this column and the limits before it. */
  private boolean followsOneTest(Column column, List<Column> rest) {
    int found = 0;
    for (int i = rest.indexOf(column) - 1;
        i >= 0 && !(found > 0 && LimitHeadings.isLimit(rest.get(i)));
        i--) {
      found +=
          !LimitHeadings.isLimit(rest.get(i))
                  && columns.mostly(rest.get(i), cell -> Measure.of(cell) != null)
              ? 1
              : 0;
    }
    return found == 1;
  }
}

package io.batchledger.ingest.historian;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import io.batchledger.avro.Point;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.ControlTag;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Decimals;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.BadInputException;
import io.batchledger.input.text.Quality;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns the cells of a column into readings: numbers, states such as "I/O Timeout", and text where
 * the tag is no number.
 */
final class ValueColumn {
  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)[-+]?(nan|inf|infinity|∞|1\\.#(inf|ind|qnan)\\d*)");
  private static final Pattern LEDGER_NEGATIVE = Pattern.compile("\\(\\d[\\d.,]*\\)");
  private static final int LONGEST_TEXT = 1000;

  private final Column column;
  private final Decimals.NumberColumn numbers;
  private final Readings readings;
  private final Output out;
  private final Options options;
  private final boolean emptyCounts;

  ValueColumn(Table table, Column column, Readings readings) {
    this.column = column;
    this.readings = readings;
    numbers = table.decimals().of(column);
    out = table.out();
    options = table.options();
    ControlTag own = options.controlTag(column.name());
    emptyCounts = own == null || ControlCells.emptyMeansNone(table, column, own);
  }

  /** Whether cells are mostly numbers, leaving aside states and what is missing. */
  static boolean areNumbers(List<String> cells) {
    List<String> values =
        cells.stream().filter(cell -> !Words.isMissing(cell) && !isState(cell)).toList();
    return values.stream().filter(ValueColumn::isLikeNumber).count() * 2 > values.size();
  }

  /** Tells the tags of a long table that hold numbers, by their first rows. */
  static Predicate<String> numericTags(Table table, Function<Row, String> tag, Column value) {
    Map<String, List<String>> cells =
        table.sample().stream().collect(groupingBy(tag, mapping(value::in, toList())));
    cells.values().removeIf(own -> !areNumbers(own));
    return Set.copyOf(cells.keySet())::contains;
  }

  /** A ledger's negatives count, so that a column of them is rejected and not taken for text. */
  private static boolean isLikeNumber(String cell) {
    return Measure.of(cell) != null || LEDGER_NEGATIVE.matcher(cell).matches();
  }

  boolean isEmpty(Row row) {
    return Words.isMissing(column.in(row));
  }

  private static boolean isState(String cell) {
    return Quality.isState(cell) || NOT_FINITE.matcher(cell).matches();
  }

  /**
   * Adds the row's reading, if it has one, or throws {@link BadInputException}.
   *
   * @param numeric says whether the tag holds numbers, so that other text is a fault
   */
  void read(
      Row row,
      long time,
      @Nullable String quality,
      Readings.Track track,
      Predicate<String> numeric) {
    ControlTag control = options.controlTag(track.key.tag());
    if (control != null && (!isState(column.in(row)) || control.lists(column.in(row)))) {
      readControl(
          row, ControlCells.read(control, column.in(row), time, quality, emptyCounts), track);
      return;
    }
    double value = numbers.quick(row);
    if (!Double.isNaN(value)) {
      track.add(row, new Point(time, value, null, quality));
      return;
    }
    String cell = column.in(row);
    if (Words.isMissing(cell)) {
      if (quality != null) {
        track.add(row, new Point(time, null, null, quality));
      } else if (!cell.isEmpty()) {
        out.count("cells such as NA taken as no reading", 1);
      }
      return;
    }
    String number = numbers.plain(cell, row);
    if (number != null) {
      track.add(row, new Point(time, finite(number), null, quality));
    } else if (isState(cell)) {
      track.add(row, new Point(time, null, null, Quality.bad(cell)));
      out.count("states such as I/O Timeout kept as bad quality", 1);
    } else {
      readText(row, new Point(time, null, null, quality), track, numeric);
    }
  }

  private void readControl(Row row, @Nullable Point point, Readings.Track track) {
    if (point != null) {
      track.add(row, point);
    }
    if (point == null || ControlTag.EMPTY.equals(point.getText())) {
      out.count(
          "empty cells of "
              + track.key.tag()
              + (point == null
                  ? " taken as no change, unless noBatch lists \"\""
                  : " taken as none"),
          1);
    }
  }

  private void readText(Row row, Point point, Readings.Track track, Predicate<String> numeric) {
    String cell = column.in(row);
    Measure measure = Measure.of(cell);
    String unit = track.key.unit();
    if (measure != null
        && measure.before().isEmpty()
        && (unit == null || unit.equalsIgnoreCase(measure.unit()))) {
      point.setValue(finite(requireNonNull(numbers.plain(measure.number(), row))));
      (unit != null ? track : readings.track(track.key.withUnit(measure.unit()))).add(row, point);
      return;
    } else if (measure != null && !measure.before().isEmpty()) {
      point.setText(numbers.withPoint(row));
    } else if (point.getQuality() == null && numeric.test(track.key.tag())) {
      throw new BadInputException(
          Words.quote(cell)
              + " is no number"
              + (unit == null ? "" : " in " + unit)
              + ", as the other readings of "
              + track.key.tag()
              + " are");
    } else if (cell.length() > LONGEST_TEXT) {
      throw new BadInputException(
          "a reading of " + track.key.tag() + " passes the limit of 1,000 characters");
    } else {
      point.setText(cell);
    }
    track.add(row, point);
    out.count("readings that are text", 1);
  }

  private static double finite(String number) {
    double value = Double.parseDouble(number);
    if (Double.isInfinite(value)) {
      throw new BadInputException(Words.quote(number) + " is too large for a reading");
    }
    return value;
  }
}

package io.batchledger.ingest.check;

import static java.util.Objects.requireNonNull;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Cells;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.RowCounter;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.text.Quality;
import io.batchledger.input.text.Spellings;
import io.batchledger.input.text.Stamp;
import io.batchledger.wire.Nanos;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Doubts what the rows are taken for: readings that are samples, and results that are not. */
final class WrongKind {
  private static final long LOGGED_WITHIN = 300 * Nanos.SECOND;

  private final Table table;
  private final Columns columns;
  private final List<Row> rows;

  private WrongKind(Table table) {
    this.table = table;
    columns = table.columns();
    rows = table.sample();
  }

  static void refute(Table table, String kind) {
    WrongKind check = new WrongKind(table);
    boolean told = table.options().has(Option.AS);
    boolean wide = table.columns().withRole(Field.VALUE).isEmpty();
    if (kind.equals("series") && wide && !told) {
      check.refuteReadings();
    } else if (kind.equals("results") && wide) {
      check.refuteTestsInRows();
      if (!told) {
        check.refuteResults();
        check.refuteLog();
      }
    } else if (kind.equals("results")) {
      check.refuteWordsAsValues();
    } else if (kind.equals("events") && !told) {
      check.refuteEvents();
    }
  }

  private void refuteReadings() {
    for (Column column : Checks.guessed(columns)) {
      if (namesEachRow(column)) {
        throw new RefusedException(
            0,
            columns.doubt(
                column,
                "names each row, as it would samples with lab results",
                Field.SAMPLE,
                Field.READING));
      }
    }
    for (Column column : Checks.guessed(columns)) {
      if (Field.TEST.headings().contains(column.key())
          && columns.different(column).size() > 1
          && !columns.mostly(column, Numeral::is)) {
        throw new RefusedException(
            0,
            Doubt.of(
                    Option.AS,
                    "column " + column.heading() + " names tests, as in lab results",
                    "results",
                    "series")
                .about(columns.nameOf(column)));
      }
    }
    boolean batchEach =
        rows.size() > 1
            && rows.stream()
                    .map(table.batch()::written)
                    .filter(batch -> batch != null && !Quality.isState(batch))
                    .distinct()
                    .count()
                == rows.size();
    if (batchEach) {
      throw new RefusedException(
          0,
          Doubt.of(
              Option.AS, "it has one row for each batch, as lab results do", "results", "series"));
    }
  }

  private boolean namesEachRow(Column column) {
    List<String> cells = rows.stream().map(column::in).toList();
    boolean called =
        Words.in(column.name()).stream()
            .anyMatch(
                word ->
                    word.matches(
                        "sample|specimen|vial|echantillon|muestra|amostra|campione|monster"));
    boolean ids =
        cells.stream()
            .allMatch(
                cell ->
                    cell.matches("(?=.*\\p{L})(?=.*\\d)\\S{2,40}( \\d+)?")
                        && Measure.of(cell) == null
                        && !Cells.isValue(cell)
                        && !cell.matches("\\d+[dhms].*|0x.*|P?T\\d+[HMS].*"));
    boolean words =
        called
            && cells.stream()
                .noneMatch(
                    cell -> cell.isEmpty() || Cells.isValue(cell) || Measure.of(cell) != null);
    boolean subject =
        Words.in(column.name()).stream().anyMatch(word -> word.matches("patient|specimen"))
            && cells.stream().allMatch(cell -> cell.matches("\\w+"));
    return (words
            || subject
            || (ids
                && rows.size() > 2
                && !Field.ELEMENT.headings().contains(column.key())
                && !Field.MESSAGE.headings().contains(column.key())))
        && Set.copyOf(cells).size() * 10 >= cells.size() * 9;
  }

  /** A logger writes at short and even intervals, and its "Sample" counts rows or marks a few. */
  private void refuteResults() {
    Column sample = first(Field.SAMPLE);
    if (sample == null || columns.isGiven(sample) || rows.size() < 4) {
      return;
    }
    boolean counts = rows.size() >= 10 && RowCounter.counts(sample, rows);
    if ((counts || rows.stream().map(sample::in).distinct().count() * 4 <= rows.size())
        && areLogged(rows)) {
      String problem =
          "its rows come at even intervals as a logger's do, although it has a column "
              + sample.heading();
      throw new RefusedException(
          0, Doubt.of(Option.AS, problem, "series", "results").about(columns.nameOf(sample)));
    }
  }

  /** A column for messages does not make events of a tag's readings. */
  private void refuteEvents() {
    Column tag = first(Field.NAME);
    Column value = first(Field.VALUE);
    if (tag != null
        && value != null
        && first(Field.ALARM_EVENT) == null
        && first(Field.PREVIOUS) == null
        && rows.stream().map(value::in).allMatch(Numeral::is)
        && areLogged(
            rows.stream().filter(row -> tag.in(row).equals(tag.in(rows.get(0)))).toList())) {
      throw new RefusedException(
          0,
          Doubt.of(
              Option.AS,
              "it has columns of events, but its values come at even intervals as readings do",
              "series",
              "events"));
    }
  }

  /** Whether rows come at short and even intervals. */
  private boolean areLogged(List<Row> some) {
    Column time =
        Stream.concat(
                columns.withRole(Field.TIME_PART).stream(), columns.withRole(Field.TIME).stream())
            .filter(column -> columns.mostly(column, Spellings::hasClock))
            .findFirst()
            .orElse(null);
    if (time == null) {
      return false;
    }
    long[] clocks =
        some.stream()
            .limit(50)
            .map(time::in)
            .map(cell -> Stamp.parse(Spellings.isClock(cell) ? "2000-01-01 " + cell : cell))
            .filter(Objects::nonNull)
            .mapToLong(Stamp::nanoOfDay)
            .toArray();
    long[] steps =
        IntStream.range(1, clocks.length)
            .mapToLong(i -> Math.floorMod(clocks[i] - clocks[i - 1], Nanos.DAY))
            .sorted()
            .toArray();
    return steps.length > 1
        && steps[steps.length / 8] > 0
        && steps[steps.length * 7 / 8] <= Math.min(LOGGED_WITHIN, steps[steps.length / 8] * 5 / 4);
  }

  /** Where a sample has several rows, words that recur for each sample name what was measured. */
  private void refuteTestsInRows() {
    List<Column> keys =
        Stream.of(Field.SAMPLE, Field.COMPONENT)
            .flatMap(role -> columns.withRole(role).stream())
            .toList();
    List<Column> times = columns.withRole(Field.TIME);
    Function<Row, String> sample =
        row -> table.batch().written(row) + keys.stream().map(key -> key.in(row)).toList();
    long samples = rows.stream().map(sample).distinct().count();
    if (samples * 3 > rows.size() * 2L) {
      return;
    }
    for (Column column : Checks.guessed(columns)) {
      if ((columns.roleOf(column) != Field.RESULT && !column.key().endsWith("name"))
          || columns.different(column).size() < 2
          || columns.cells(column).stream()
              .anyMatch(
                  cell ->
                      Measure.of(cell) != null
                          || Cells.isValue(cell)
                          || Content.VERDICTS.allows(cell))) {
        continue;
      }
      long apart = rows.stream().map(row -> sample.apply(row) + column.in(row)).distinct().count();
      long moments =
          rows.stream()
              .map(row -> sample.apply(row) + times.stream().map(time -> time.in(row)).toList())
              .distinct()
              .count();
      boolean recurs =
          samples == 1
              ? !columns.mostly(column, cell -> cell.matches("\\p{L}{1,3}[-_ ]?\\d+"))
              : columns.different(column).size() * 3 <= rows.size() * 2;
      if (apart * 10 >= rows.size() * 9L && recurs && moments < rows.size()) {
        throw new RefusedException(
            0,
            columns.doubt(
                column,
                "tells apart the rows of one sample, whose results would pass for repeats of one test",
                Field.COMPONENT,
                Field.NOTE));
      }
    }
  }

  /** A sheet has a few tests in words, such as of appearance. A log of steps is mostly words. */
  private void refuteLog() {
    List<Column> tests =
        columns.withRole(Field.RESULT).stream()
            .filter(column -> !columns.cells(column).isEmpty())
            .toList();
    List<Column> words =
        tests.stream()
            .filter(
                column ->
                    columns.cells(column).stream()
                        .noneMatch(
                            cell -> Measure.of(cell) != null || Content.VERDICTS.allows(cell)))
            .toList();
    Column sample = first(Field.SAMPLE);
    // "Probe" is a sample in German only.
    if (sample != null
        && sample.key().equals("probe")
        && !columns.isGiven(sample)
        && words.size() > 1
        && words.size() * 2 >= tests.size()
        && first(Field.TIME) != null) {
      String problem =
          "its only sign of lab results is column "
              + sample.heading()
              + ", and most of its other columns hold words";
      throw new RefusedException(
          0,
          Doubt.of(Option.AS, problem, "events", "results", "series")
              .about(columns.nameOf(sample)));
    }
  }

  /** A column "Result" may hold the verdicts, while the values stand under an unknown heading. */
  private void refuteWordsAsValues() {
    Column value = requireNonNull(first(Field.VALUE));
    if (columns.isGiven(value)
        || columns.cells(value).stream().anyMatch(cell -> Measure.of(cell) != null)) {
      return;
    }
    for (Column column : Checks.guessed(columns)) {
      if (columns.mostly(column, cell -> Measure.of(cell) != null && !cell.matches("\\d+"))) {
        throw new RefusedException(
            0,
            columns.doubt(
                column,
                "holds numbers, while "
                    + value.heading()
                    + ", which was taken for the values, holds none",
                Field.VALUE,
                Field.NOTE));
      }
    }
  }

  private @Nullable Column first(Field role) {
    return columns.withRole(role).stream().findFirst().orElse(null);
  }
}

package io.batchledger.ingest.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Cells;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.Question;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.table.Timeline;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.text.Quality;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Doubts a column, such as "Tank", that holds several series apart. Left as a tag or unused, it
 * would let the readings of several vessels merge into one series that none of them had.
 */
final class MergedSeries implements Question {
  private static final int MOST_SERIES = 20_000;
  private static final List<Field> CHANGE_IN_TIME =
      List.of(Field.ELEMENT, Field.STATE, Field.MESSAGE, Field.PERSON, Field.QUALITY);
  private static final String NAMING =
      "id|no|nr|num|number|vessel|reactor|tank|unit|run|batch|well|channel|ch|position|port|line|station|device|sensor|probe";

  private final Table table;
  private final Columns columns;
  private final Timeline timeline;
  private final Map<Column, Interleaving> suspects = new LinkedHashMap<>();
  private final Set<Column> named = new HashSet<>();
  private final Map<String, Row> lastRows = new HashMap<>();
  private final Map<String, Long> lastTimes = new HashMap<>();
  private long rows;

  MergedSeries(Table table, Timeline timeline) {
    this.table = table;
    this.timeline = timeline;
    columns = table.columns();
    List<Column> candidates = new ArrayList<>(Checks.guessed(columns));
    Column replaced = table.batch().replaced();
    if (replaced != null && !columns.isGiven(replaced) && !columns.isShared(replaced)) {
      candidates.add(replaced);
    }
    for (Column column : candidates) {
      boolean numbers = columns.mostly(column, cell -> Measure.of(cell) != null);
      boolean names =
          numbers
              ? Words.in(column.name()).stream().reduce((a, b) -> b).orElse("").matches(NAMING)
                  && columns.mostly(column, cell -> cell.matches("\\d+"))
              : !columns.mostly(column, MergedSeries::isStateOrTime);
      boolean changesInTime =
          CHANGE_IN_TIME.stream().anyMatch(field -> field.headings().contains(column.key()));
      if (!changesInTime
          && !columns.cells(column).isEmpty()
          && (names || (numbers && columns.different(column).size() < 100))) {
        suspects.put(column, new Interleaving());
        if (names) {
          named.add(column);
        }
      }
    }
  }

  private static boolean isStateOrTime(String cell) {
    return Cells.isValue(cell)
        || Quality.isState(cell)
        || Content.QUALITIES.allows(cell)
        || cell.matches(
            "(?i)on|off|open(ed)?|closed?|shut|true|false|yes|no|auto|man(ual)?|run(ning)?|stop(ped)?|start(ed)?|idle|high|low|ein|aus|auf|zu");
  }

  @Override
  public void see(Row row) {
    Long time = suspects.isEmpty() ? null : timeline.time().apply(row);
    if (time == null) {
      return;
    }
    String series = timeline.series().apply(row);
    if (lastRows.size() == MOST_SERIES) {
      lastRows.clear();
      lastTimes.clear();
    }
    Row before = lastRows.put(series, row);
    long then = requireNonNullElse(lastTimes.put(series, time), time);
    // Mere numbers are judged by the first rows, to keep a long table of them quick to read.
    boolean early = ++rows <= 2000;
    for (Column column : early ? suspects.keySet() : named) {
      if (before != null) {
        requireNonNull(suspects.get(column)).step(column.in(before), then, column.in(row), time);
      }
    }
  }

  @Override
  public boolean isOpen() {
    return !named.isEmpty();
  }

  @Override
  public void settle() {
    // A column of names says more than one of numbers that changes with it.
    suspects.entrySet().stream()
        .filter(suspect -> suspect.getValue().holdsApart(named.contains(suspect.getKey())))
        .map(Map.Entry::getKey)
        .min(Comparator.comparing(column -> columns.mostly(column, Numeral::is)))
        .ifPresent(
            column -> {
              throw doubt(column);
            });
  }

  private RefusedException doubt(Column column) {
    List<Field> roles = new ArrayList<>();
    if (columns.withRole(Field.EQUIPMENT).isEmpty()) {
      roles.add(Field.EQUIPMENT);
    }
    roles.add(Field.DEVICE);
    if (!table.batch().isKnown()) {
      roles.add(Field.BATCH);
    }
    roles.add(columns.roleOf(column) == Field.READING ? Field.READING : Field.SKIP);
    String examples =
        columns.cells(column).stream()
            .distinct()
            .limit(2)
            .map(Words::quote)
            .collect(Collectors.joining(", "));
    return new RefusedException(
        0,
        columns.doubt(
            column,
            "tells apart readings of one time ("
                + examples
                + "), which would merge into one series",
            roles.toArray(Field[]::new)));
  }
}

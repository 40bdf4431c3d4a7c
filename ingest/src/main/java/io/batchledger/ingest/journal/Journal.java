package io.batchledger.ingest.journal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.Comment;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Cells;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Layout;
import io.batchledger.ingest.table.Repeats;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.time.Ordering;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.ingest.time.TimeColumns;
import io.batchledger.input.BadInputException;
import io.batchledger.input.Ids;
import io.batchledger.input.text.DateOrder;
import io.batchledger.input.text.Plural;
import io.batchledger.input.text.Stamp;
import io.batchledger.wire.Nanos;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A batch event journal: an {@code .evt} file with or without its header, or an export of the SQL
 * archive. Every row is one event.
 */
public final class Journal implements Layout {
  private static final String SOURCE = "journal";
  private static final int EVENT_COLUMN = JournalColumns.USUAL.indexOf("Event");

  @Override
  public String rows() {
    return "events";
  }

  @Override
  public boolean recognises(Table table, boolean told) {
    if (table.hasHeader()) {
      return JournalColumns.areIn(table.columns());
    }
    Vocabulary words = new Vocabulary(table.options().words());
    return table.sample().stream()
        .limit(50)
        .anyMatch(
            row ->
                row.size() > EVENT_COLUMN + 4
                    && Cells.isDate(row.get(0))
                    && words.knows(row.get(EVENT_COLUMN)));
  }

  @Override
  public RowReader reader(Table table) {
    table.out().kind("a batch event journal");
    if (!table.hasHeader()) {
      table.nameColumns(JournalColumns.USUAL);
      table.note("no header, so the usual columns");
    }
    table.takeVerbatim();
    return new Reader(table);
  }

  private static final class Reader implements RowReader {
    private final Table table;
    private final JournalColumns columns;
    private final JournalEvents events;
    private final RowTime time;
    private final Column timeColumn;
    private final int leastCells;
    private final Runs runs = new Runs();
    private final Repeats repeats = new Repeats();
    private String run = "";
    private final int usualSize;
    private final int commonSize;

    Reader(Table table) {
      this.table = table;
      table.batch().require();
      columns = new JournalColumns(table.columns());
      timeColumn = TimeColumns.require(table.columns());
      time =
          TimeColumns.onCalendar(
              new TimeColumns(table, new Ordering(this::runKey, false))
                  .take(timeColumn, Field.TIME, "time"));
      List<Column> others =
          new ArrayList<>(
              table.columns().takeRest(Field.NOTE).stream()
                  .map(JournalColumns::withUsualName)
                  .toList());
      Optional.ofNullable(table.batch().replaced())
          .ifPresent(column -> others.add(JournalColumns.withUsualName(column)));
      Vocabulary words = new Vocabulary(table.options().words());
      JournalEvents kinds = new JournalEvents(columns, words, others, null);
      events =
          new JournalEvents(
              columns,
              words,
              others,
              columns.value == null
                  ? null
                  : table.decimals().of(columns.value, kinds::hasQuantity));
      leastCells =
          table.isDelimited()
              ? Math.max(columns.event.index(), columns.run == null ? 0 : columns.run.index()) + 1
              : 0;
      usualSize =
          table.isDelimited()
              ? Math.min(
                  table.width(),
                  table.sample().stream()
                      .filter(row -> !row.isUnfinished())
                      .mapToInt(Row::size)
                      .min()
                      .orElse(table.width()))
              : 0;
      commonSize =
          table.sample().stream().collect(groupingBy(Row::size, counting())).entrySet().stream()
              .max(
                  Map.Entry.<Integer, Long>comparingByValue()
                      .thenComparing(Map.Entry.comparingByKey()))
              .map(Map.Entry::getKey)
              .orElse(0);
      count();
    }

    /**
     * Nothing is quoted, so a tab that was typed into a text moves the cells after it. The last
     * cell is mostly empty, and so may not show that.
     */
    private boolean hasSlipped(Row row) {
      if (!table.isDelimited() || row.size() <= commonSize) {
        return false;
      }
      // The UniqueID's place then holds the UserID.
      return columns.run != null
          && !run.isEmpty()
          && run.equals(
              table.batch().written(row)
                  + "\n"
                  + row.get(columns.run.index() + row.size() - commonSize));
    }

    private void count() {
      table.scan(
          row -> {
            if (!isHalfWritten(row)) {
              Stamp stamp = Stamp.parse(timeColumn.in(row));
              // Only the direction counts here, and most steps are within one day.
              LocalDateTime local =
                  stamp == null
                      ? null
                      : stamp.local(
                          stamp.date(DateOrder.DMY) == null ? DateOrder.MDY : DateOrder.DMY);
              runs.see(follow(row), events.opensRun(row), local);
            }
            return true;
          });
      run = "";
      table.note(Plural.count(runs.count(), "run"));
    }

    private String runKey(Row row) {
      return table.batch().written(row) + "\n" + columns.run(row);
    }

    /**
     * The row's run. One that is too broken to say counts for the run before it, so that mending it
     * moves no other row's number.
     */
    private String follow(Row row) {
      run = (row.size() < leastCells || hasSlipped(row)) && !run.isEmpty() ? run : runKey(row);
      return run;
    }

    private boolean isHalfWritten(Row row) {
      return row.isUnfinished() && (row.size() < usualSize || row.fault() != null);
    }

    @Override
    public boolean excuses(Row row) {
      if (!isHalfWritten(row)) {
        runs.next(follow(row));
      }
      return false;
    }

    @Override
    public void read(Row row) {
      if (isHalfWritten(row)) {
        row.spoil("the file ends in this row; it is read once it is whole");
        throw new BadInputException(requireNonNull(row.fault()));
      }
      long number = runs.next(follow(row));
      if (row.size() < leastCells
          || (table.hasHeader() && table.isDelimited() && row.width() > table.width())) {
        row.spoil("it has " + row.size() + " cells, and a row of this journal " + table.width());
        throw new BadInputException(requireNonNull(row.fault()));
      }
      if (hasSlipped(row)) {
        row.spoil(
            "it has "
                + row.size()
                + " cells, and the other rows "
                + commonSize
                + "; take the tab out of its text");
        throw new BadInputException(requireNonNull(row.fault()));
      }
      table.batch().required(row);
      Event event = events.event(row);
      event.setTime(Nanos.toInstant(time.of(row)));
      String ownRun = columns.run(row);
      event.setRun(ownRun.isEmpty() ? null : ownRun);
      Input input = table.input(row, SOURCE);
      input.setEvent(event);
      if (number > 0 && !ownRun.isEmpty()) {
        event.setId(String.format(Locale.ROOT, "%s-%07d", ownRun, number));
      } else {
        repeats.nameEvent(input);
        table
            .out()
            .count("rows named by their content, as their run's start is not in the file", 1);
      }
      table.out().send(row.line(), input);
      if (events.isUnreadArbitration(row, event)) {
        table
            .out()
            .count(
                "unit arbitrations that are neither acquisition nor release, unless a mapping's words say so",
                1);
      }
      sendDerived(row, event, number == 1);
    }

    private void sendDerived(Row row, Event event, boolean first) {
      BatchHeader header = events.header(row, first);
      if (header != null) {
        Input input = table.input(row, null);
        input.setBatch(header);
        table.out().send(row.line(), input);
      }
      String text = events.comment(row);
      if (text != null) {
        Input input = table.input(row, SOURCE);
        input.setComment(
            Comment.newBuilder()
                .setId(event.getId() + "-comment")
                .setReference(Ids.entry(SOURCE, requireNonNull(event.getId())))
                .setTime(event.getTime())
                .setText(text)
                .setPersonId(event.getPersonId())
                .build());
        table.out().send(row.line(), input);
      }
    }
  }
}

package io.batchledger.ingest.table;

import io.batchledger.avro.Input;
import io.batchledger.ingest.grid.Grid;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.Output;
import io.batchledger.ingest.source.Pin;
import io.batchledger.ingest.source.Proposal;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.input.BadInputException;
import io.batchledger.input.text.Plural;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A grid with its header found. A layout gives its columns roles and registers what must be
 * settled; the table then reads ahead to settle that, and at last goes through the rows.
 */
public final class Table {
  private static final int SAMPLE_ROWS = 1000;
  private static final int SAMPLE_CELLS = 500_000;

  /**
   * A file is read ahead this far even when nothing is open, so that what contradicts itself is
   * refused whole.
   */
  private static final int SURVEY_CELLS = 200_000;

  private final Output out;
  private final Header header;
  private final List<Row> titles;
  private final List<Row> first;
  private final List<Row> sample = new ArrayList<>();
  private final List<Question> questions = new ArrayList<>();
  private final Decimals decimals;
  private final boolean longerThanSample;
  private final Map<String, String> shown = new HashMap<>();
  private Options options;
  private Grid grid;
  private Columns columns;
  private boolean checkSize;
  private boolean pinned;
  private Predicate<Row> isData = row -> true;
  private final List<Supplier<Consumer<Row>>> fillers = new ArrayList<>();
  private @Nullable Timeline timeline;
  private int section;
  private @Nullable BatchColumn batch;

  public Table(Grid grid, Options options, Output out) throws IOException {
    this.grid = grid;
    this.options = options;
    this.out = out;
    List<Row> rows = new ArrayList<>();
    long[] cells = {0};
    grid.scan(
        row -> {
          rows.add(row);
          cells[0] += row.size();
          return rows.size() < SAMPLE_ROWS && cells[0] < SAMPLE_CELLS;
        });
    longerThanSample = rows.size() >= SAMPLE_ROWS || cells[0] >= SAMPLE_CELLS;
    header = new Header(rows, options.get(Option.HEADER_ROW));
    titles = List.copyOf(rows.subList(0, header.titles));
    for (Row row : header.rows) {
      if (row.fault() != null) {
        throw new RefusedException(row.line(), "the header cannot be read: " + row.fault());
      }
    }
    first = rows.subList(header.length, rows.size());
    checkSize = grid.separator() != null;
    UnnamedColumns.addTo(header, first, grid.separator(), this::note);
    Body body = new Body(header, first, false);
    first.stream().filter(body::admits).forEach(sample::add);
    columns = new Columns(header.columns, !hasHeader(), sample, Options.NONE, note -> {});
    decimals = new Decimals(() -> this.options.get(Option.DECIMAL), grid.separator(), this::note);
    questions.add(decimals);
  }

  /**
   * Refuses a table whose first rows are all spoilt, since they cannot show what its columns are.
   */
  public void requireSoundRow() {
    if (sample.size() > 1
        && !isDelimited()
        && sample.stream().allMatch(row -> row.fault() != null)) {
      throw new RefusedException(sample.get(0).line(), String.valueOf(sample.get(0).fault()));
    }
  }

  /** Applies the options that name columns. Refuses those that name none. */
  public void applyMapping() {
    columns = new Columns(header.columns, !hasHeader(), sample, options, this::note);
  }

  /**
   * Goes by the entry that a mapping pins for these columns, or refuses the table if it pins
   * others.
   */
  public void applyPin() {
    if (!options.pins().isEmpty()) {
      pinned = true;
      options =
          Pin.select(
              options.pins(), columns.all().stream().map(columns::nameOf).toList(), !hasHeader());
    }
  }

  /** Whether the roles come from a saved mapping, which was confirmed for another file. */
  public boolean isPinned() {
    return pinned;
  }

  /** Records an option that the cells have settled, for a mapping that is saved. */
  public void shows(Option option, String value) {
    shown.put(option.key(), value);
  }

  /**
   * The reading as it stands.
   *
   * @param rows what the rows are taken for
   * @param whole whether the reader has taken all the columns that it wants
   */
  public Proposal proposal(@Nullable String rows, boolean whole) {
    return new Proposal(part(), rows, headerLine(), columns.describe(whole), Map.copyOf(shown));
  }

  /**
   * Names the columns of a table that has no header. The layout then checks each row's length by
   * itself.
   */
  public void nameColumns(List<String> names) {
    for (int i = 0; i < Math.max(names.size(), header.columns.size()); i++) {
      Column column = Column.of(i, i < names.size() ? names.get(i) : "");
      if (i < header.columns.size()) {
        header.columns.set(i, column);
      } else {
        header.columns.add(column);
      }
    }
    checkSize = false;
    applyMapping();
  }

  /** For a writer that quotes nothing, and whose rows the layout checks by itself. */
  public void takeVerbatim() {
    grid = grid.unquoted();
    checkSize = false;
  }

  /** Leaves out rows that are no data, such as a vendor's title rows. */
  public void keepOnly(Predicate<Row> test) {
    isData = test;
    sample.removeIf(test.negate());
  }

  /** Lets a date that is written once a day count for the rows under it. */
  public void fillDown(Column date, Column clock) {
    fillers.add(() -> new DateFiller(date, clock));
  }

  /** Says how rows of readings follow each other, for the checks. */
  public void follows(Timeline rows) {
    timeline = rows;
  }

  /** How the rows follow each other, or null if they are no readings with a time. */
  public @Nullable Timeline timeline() {
    return timeline;
  }

  /** The rows above the header. */
  public List<Row> titles() {
    return titles;
  }

  /** The text of the row directly above the header, or nothing. */
  public String title() {
    return titles.isEmpty() ? "" : String.join(" ", titles.get(titles.size() - 1).filled());
  }

  /** The line that names the columns, or 0. */
  public long headerLine() {
    return hasHeader() ? header.rows.get(0).line() : 0;
  }

  /** A table with the same options over other rows, whose first is the header. */
  Table over(Grid other) throws IOException {
    Table table = new Table(other, options.without(Option.HEADER_ROW), out);
    table.section = section;
    return table;
  }

  @Nullable Character separator() {
    return grid.separator();
  }

  /** Says which of a grid's several tables this is. */
  void isSection(int number) {
    section = number;
  }

  /** Which of a grid's tables this is, from 1. */
  int section() {
    return Math.max(1, section);
  }

  /** The sheet and section, for messages. Nothing for a file with one table. */
  public String part() {
    String own = section == 0 ? "" : "section " + section;
    return sheet().isEmpty() ? own : "sheet " + sheet() + (own.isEmpty() ? "" : ", " + own);
  }

  /** The line on which a further table starts, or 0. It reads ahead as far as one could. */
  long nextTable() {
    long last = grid.lastPossibleHeader();
    Body body = new Body(header, first, false);
    if (!longerThanSample) {
      first.forEach(body::admits);
    } else if (hasHeader() && last > first.get(0).line()) {
      scan(body, row -> body.otherTable() == 0 && row.line() <= last);
    }
    return last == 0 ? 0 : body.otherTable();
  }

  /** Whether the rows are lines of text, whose number of cells means something. */
  public boolean isDelimited() {
    return grid.separator() != null;
  }

  public boolean hasHeader() {
    return !header.rows.isEmpty();
  }

  /** The first rows of data. */
  public List<Row> sample() {
    return sample;
  }

  public boolean isLongerThanSample() {
    return longerThanSample;
  }

  public Columns columns() {
    return columns;
  }

  /** How many columns the header has. */
  public int width() {
    return header.columns.size();
  }

  public Options options() {
    return options;
  }

  public Decimals decimals() {
    return decimals;
  }

  public Output out() {
    return out;
  }

  public String sheet() {
    return grid.sheet();
  }

  /** The batch of each row. The first call takes the column. */
  public BatchColumn batch() {
    if (batch == null) {
      batch = new BatchColumn(this);
    }
    return batch;
  }

  public void note(String fact) {
    out.note(fact);
  }

  /** Has a question settled before the first row is read. */
  public void ask(Question question) {
    questions.add(question);
  }

  /** Goes through the rows of data, spoilt ones too, until the visitor returns false. */
  public void scan(Predicate<Row> visitor) {
    scan(new Body(header, first, checkSize), visitor);
  }

  private void scan(Body body, Predicate<Row> visitor) {
    int[] above = {header.length};
    List<Consumer<Row>> filling = fillers.stream().map(Supplier::get).toList();
    try {
      // Rows are counted, since those of JSON may share a line.
      grid.scan(
          row -> {
            if (above[0]-- > 0 || !body.admits(row) || !isData.test(row)) {
              return true;
            }
            for (int i = 0; i < filling.size(); i++) {
              filling.get(i).accept(row);
            }
            return visitor.test(row);
          });
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads ahead until every question is settled, or throws {@link RefusedException}. */
  public void settle() {
    settle(questions, SURVEY_CELLS);
    if (header.titles > 0) {
      note(Plural.count(header.titles, "row") + " above the table skipped");
    }
    if (header.rows.size() > 1) {
      note(header.rows.size() + " header rows");
    }
    if (!columns.rest().isEmpty()) {
      note("columns not used: " + Column.list(columns.rest()));
    }
  }

  /** Shows the first rows to these questions, and further rows while any of them is open. */
  public void settle(List<? extends Question> open) {
    settle(open, (long) SAMPLE_ROWS * width());
  }

  private void settle(List<? extends Question> open, long leastCells) {
    long[] cells = {0};
    scan(
        row -> {
          if (row.fault() == null) {
            open.forEach(question -> question.see(row));
          }
          cells[0] += row.size();
          return cells[0] < leastCells || open.stream().anyMatch(Question::isOpen);
        });
    open.forEach(Question::settle);
  }

  /** Gives each row to the reader, and rejects those that are bad. */
  public void read(RowReader reader) {
    Body body = new Body(header, first, checkSize);
    long[] rows = {0};
    scan(
        body,
        row -> {
          rows[0]++;
          String fault = row.fault();
          try {
            if (fault == null) {
              reader.read(row);
            } else if (!reader.excuses(row)) {
              reject(row, fault);
            }
          } catch (BadInputException e) {
            reject(row, e.reason());
          }
          return true;
        });
    reader.finish();
    out.count("rows", rows[0]);
    body.skipped().forEach(out::count);
  }

  /**
   * Rejects a row, or one cell of it. A spoilt row leaves a notice only in a record that a good row
   * has named.
   */
  public void reject(Row row, String reason) {
    String where = sheet().isEmpty() ? "" : "sheet " + sheet() + ": ";
    // A row that is still being written must leave no trace in the record once it is whole.
    String batchId =
        batch == null || (row.isUnfinished() && row.fault() != null) ? null : batch.forNotice(row);
    out.reject(
        row.line(),
        row.text(),
        where + reason,
        batch == null || batchId == null ? null : batch.site(row),
        batchId);
  }

  /** An input for the row's batch and site, with no payload yet. */
  public Input input(Row row, @Nullable String source) {
    Input input = new Input();
    input.setBatchId(batch().of(row));
    input.setSite(batch().site(row));
    input.setSource(source);
    return input;
  }
}

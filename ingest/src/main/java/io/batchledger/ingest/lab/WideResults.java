package io.batchledger.ingest.lab;

import io.batchledger.avro.Result;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Cells;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Decimals;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Layout;
import io.batchledger.ingest.table.Limit;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Units;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.TimeColumns;
import io.batchledger.input.BadInputException;
import io.batchledger.input.text.Plural;
import io.batchledger.input.text.Spellings;
import io.batchledger.input.text.Stamp;
import io.batchledger.wire.Nanos;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One row a sample, and a column a test. Limits may stand in rows under the header, or in columns
 * such as "Assay LSL".
 */
public final class WideResults implements Layout {

  @Override
  public String rows() {
    return "results";
  }

  @Override
  public boolean recognises(Table table, boolean told) {
    Columns columns = table.columns();
    Column sample = columns.find(Field.SAMPLE);
    Column time = TimeColumns.find(columns);
    // A bare "Sample" that counts 1, 2, 3 is as often the index of readings.
    boolean counts =
        sample != null
            && columns.mapped(Field.SAMPLE) == null
            && table.sample().size() > 100
            && columns.mostly(sample, cell -> cell.matches("\\d{1,2}"));
    if (told
        || (sample != null && !counts)
        || columns.has(Field.SAMPLED_AT)
        || !table.options().lots().isEmpty()) {
      return true;
    }
    return hasRowPerBatch(table, time) || (time != null && isKeptByHand(table, time));
  }

  private static boolean hasRowPerBatch(Table table, @Nullable Column time) {
    Columns columns = table.columns();
    Column batch = columns.has(Field.BATCH) ? columns.find(Field.BATCH) : columns.find(Field.LOT);
    if (batch == null
        || (time != null
            && (table.sample().size() < 2
                || columns.mostly(time, Spellings::hasClock)
                || (columns.mostly(time, Numeral::is)
                    && !TimeColumns.isYearOfDate(columns, time))))) {
      return false;
    }
    List<String> ids = columns.cells(batch);
    return Set.copyOf(ids).size() * 3 > ids.size() * 2;
  }

  /**
   * Times to the minute at odd intervals, with cells such as NA or "< 0.1": no logger writes that.
   */
  private static boolean isKeptByHand(Table table, Column time) {
    List<Stamp> stamps =
        table.columns().cells(time).stream().map(Stamp::parse).filter(Objects::nonNull).toList();
    long intervals =
        IntStream.range(1, stamps.size())
            .mapToLong(i -> stamps.get(i).nanoOfDay() - stamps.get(i - 1).nanoOfDay())
            .distinct()
            .count();
    return stamps.size() >= 6
        && intervals * 2 > stamps.size()
        && table.sample().size() < 500
        && stamps.stream().allMatch(stamp -> stamp.nanoOfDay() % (60 * Nanos.SECOND) == 0)
        && table.columns().rest().stream().anyMatch(column -> hasUnmeasured(table, column));
  }

  /** Saving a sheet again may turn its NA into NaN or an empty cell. */
  private static boolean hasUnmeasured(Table table, Column column) {
    // A historian that logs changes leaves cells empty too, and it often names no batch.
    boolean numbers =
        table.columns().mostly(column, Numeral::is)
            && (table.options().has(Option.BATCH) || table.columns().has(Field.BATCH));
    return table.sample().stream()
        .map(column::in)
        .anyMatch(cell -> cell.isEmpty() ? numbers : cell.matches("(?i)#?n/?a|nan|n\\.?d\\.?|<.*"));
  }

  @Override
  public RowReader reader(Table table) {
    Column test = table.columns().find(Field.TEST);
    Column value = table.columns().find(Field.VALUE);
    if (test != null
        && table.columns().mostly(test, cell -> !Numeral.is(cell) && !Cells.isDate(cell))) {
      throw lacking(
          table,
          test,
          "names tests, but no column is known to hold their results",
          Field.VALUE,
          Numeral::is);
    } else if (value != null && table.columns().mostly(value, Numeral::is)) {
      throw lacking(
          table,
          value,
          "holds results, but no column is known to name their test",
          Field.TEST,
          cell -> !Cells.isValue(cell) && !Units.isUnit(cell));
    }
    table.out().kind("lab results, a column a test");
    if (!table.options().has(Option.AS) && !table.columns().has(Field.SAMPLE)) {
      table.note("for readings, give --as series");
    }
    return new Reader(table, new Samples(table), column -> false);
  }

  /** A refusal whose choices are the columns that could have a role. */
  private static RefusedException lacking(
      Table table, Column about, String problem, Field role, Predicate<String> cells) {
    Columns columns = table.columns();
    Doubt own = columns.doubt(about, problem, role == Field.TEST ? Field.RESULT : Field.NOTE);
    Stream<Doubt.Choice> others =
        columns.rest().stream()
            .filter(column -> !Field.isHeading(column.heading()) && columns.mostly(column, cells))
            .limit(5)
            .flatMap(column -> columns.doubt(column, "", role).choices().stream());
    return new RefusedException(
        0,
        new Doubt(
            own.problem(),
            own.column(),
            own.option(),
            Stream.concat(others, own.choices().stream()).toList()));
  }

  static final class Reader implements RowReader {
    private final Table table;
    private final Samples samples;
    private final List<Column> describing;
    private final List<Test> tests = new ArrayList<>();
    private final @Nullable Column method;

    /** Columns that judge a whole sample. A failure there is a result of its own. */
    private final List<Verdicts.Judge> overall;

    /** A chromatography report has a row for each peak of a sample. */
    private final @Nullable Column peak;

    private record Test(
        Column column,
        Decimals.NumberColumn numbers,
        Map<Field, Decimals.NumberColumn> companions,
        Verdicts.Judge judge) {}

    /**
     * Takes the columns that are left as tests, but for those that {@code describes} the sample.
     */
    Reader(Table table, Samples samples, Predicate<Column> describes) {
      this.table = table;
      this.samples = samples;
      Columns columns = table.columns();
      method = columns.takeText(Field.METHOD);
      boolean peaks = columns.find(Words.list("rt retentiontime rettime")) != null;
      peak =
          peaks || columns.has(Field.COMPONENT)
              ? columns.take("peakname compound compoundname name", Field.COMPONENT)
              : null;
      TestColumns sorted = new TestColumns(columns, describes);
      describing = sorted.notes;
      overall =
          describing.stream()
              .filter(
                  column ->
                      columns.roleOf(column) == Field.DISPOSITION
                          || Field.DISPOSITION.headings().contains(column.key()))
              .map(column -> Verdicts.Judge.of(columns, column))
              .toList();
      for (Column column : sorted.tests) {
        Map<Field, Decimals.NumberColumn> companions = new EnumMap<>(Field.class);
        for (Field role :
            List.of(Field.UNIT, Field.QUALIFIER, Field.LOW, Field.HIGH, Field.EXPECTED)) {
          Optional.ofNullable(sorted.companions.of(column, role))
              .ifPresent(other -> companions.put(role, table.decimals().of(other)));
        }
        tests.add(
            new Test(
                column,
                table.decimals().of(column),
                companions,
                Verdicts.Judge.of(columns, column)));
      }
      table.note(
          Plural.count(tests.size(), "test")
              + (peak == null ? "" : " for each cell of column " + peak.heading()));
    }

    @Override
    public void read(Row row) {
      Result template = samples.template(row, Samples.descriptions(describing, row));
      for (Test test : tests) {
        try {
          if (!Words.isMissing(test.column().in(row))
              && !test.column().in(row).equalsIgnoreCase("NaN")) {
            read(row, test, template);
          }
        } catch (BadInputException e) {
          table.reject(row, e.reason() + "; the row's other cells were read");
        }
      }
      for (Verdicts.Judge judge : overall) {
        String failure = judge.failure(row);
        if (failure != null) {
          Result result =
              Samples.result(template, judge.column().name(), judge.column().in(row), null);
          result.setDisposition(failure);
          samples.send(row, result, Limit.NONE);
        }
      }
    }

    private void read(Row row, Test test, Result template) {
      if (test.column().in(row).matches("#[A-ZÜ/0]+[!?]|#+")) {
        throw new BadInputException(
            "column "
                + test.column().heading()
                + " holds the spreadsheet error "
                + test.column().in(row));
      }
      Decimals.NumberColumn unit = test.companions().get(Field.UNIT);
      Decimals.NumberColumn sign = test.companions().get(Field.QUALIFIER);
      Result result =
          Samples.result(
              template,
              peak == null || peak.in(row).isEmpty()
                  ? test.column().name()
                  : peak.in(row) + ": " + test.column().name(),
              Samples.signed(
                  samples.value(test.numbers(), row),
                  sign == null ? null : Content.sign(sign.column().in(row))),
              unit == null ? test.column().unit() : Column.text(unit.column(), row));
      result.setMethod(Column.text(method, row));
      // Review knows a plain "Fail" as a value.
      if (!Content.isPlainFailure(test.column().in(row))) {
        result.setDisposition(test.judge().failure(row));
      }
      Decimals.NumberColumn expected = test.companions().get(Field.EXPECTED);
      Limit limit =
          new Limit(
                  Limit.side(test.companions().get(Field.LOW), row, null, result.getUnit()),
                  Limit.side(test.companions().get(Field.HIGH), row, null, result.getUnit()),
                  null)
              .or(
                  expected == null
                      ? Limit.NONE
                      : Limit.parse(
                          Limit.withUnit(
                              expected.column().in(row),
                              expected.column().unit(),
                              result.getUnit()),
                          result.getUnit(),
                          expected,
                          row));
      samples.send(
          row,
          result,
          limit.or(Limit.inHeader(test.numbers(), test.column(), row, result.getUnit())));
    }
  }
}

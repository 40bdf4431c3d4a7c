package io.batchledger.ingest.lab;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Notes;
import io.batchledger.avro.Result;
import io.batchledger.avro.ResultDetails;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Decimals;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Layout;
import io.batchledger.ingest.table.Limit;
import io.batchledger.ingest.table.LimitHeadings;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.TimeColumns;
import io.batchledger.input.BadInputException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row a result. Columns that have no field stay with the result as descriptions. */
public final class LongResults implements Layout {
  @Override
  public String rows() {
    return "results";
  }

  @Override
  public boolean recognises(Table table, boolean told) {
    Columns columns = table.columns();
    Column value = valueColumn(columns);
    if (value == null || testColumn(columns) == null || columns.mapped(Field.RESULT) != null) {
      return false;
    }
    return told
        || columns.has(Field.TEST)
        || columns.has(Field.SAMPLE)
        || columns.has(Field.EXPECTED)
        || value.key().matches(".*result.*|ergebnis")
        || (TimeColumns.find(columns) == null && !columns.has(Field.TAG));
  }

  /** Beside a column of tests, the only column of numbers can only hold their results. */
  private static @Nullable Column valueColumn(Columns columns) {
    Column value = columns.find(Field.VALUE);
    if (value != null || !columns.has(Field.TEST)) {
      return value;
    }
    List<Column> numbers =
        columns.rest().stream()
            .filter(
                column ->
                    !Field.isHeading(column.heading())
                        && columns.mostly(column, cell -> Measure.of(cell) != null))
            .toList();
    return numbers.size() == 1 ? numbers.get(0) : null;
  }

  private static @Nullable Column testColumn(Columns columns) {
    Column test = columns.find(Field.TEST);
    // A LIMS may call the method "Analysis", and what it measures "Name".
    if (test != null && test.key().equals("analysis") && columns.mapped(Field.TEST) == null) {
      test = requireNonNullElse(columns.find(List.of("name")), test);
    }
    Column other =
        columns.find(Words.list("parameter parametername assay attribute property name"));
    return test != null
        ? test
        : other != null && !columns.mostly(other, Numeral::is) ? other : null;
  }

  @Override
  public RowReader reader(Table table) {
    table.out().kind("lab results, one a row");
    return new Reader(table);
  }

  /** Reads the rows of any table whose columns have the usual headings. */
  static final class Reader implements RowReader {
    private final Table table;
    private final Samples samples;
    private final Column test;

    /** What a test with several results calls each. */
    private final @Nullable Column component;

    private final Decimals.NumberColumn value;
    private final Map<Field, Column> texts = new EnumMap<>(Field.class);
    private final Map<Field, Decimals.NumberColumn> limits = new EnumMap<>(Field.class);
    private final @Nullable Column instrument;
    private final List<Column> others;

    Reader(Table table) {
      this.table = table;
      Columns columns = table.columns();
      value = table.decimals().of(requireNonNull(columns.take(valueColumn(columns), Field.VALUE)));
      test = requireNonNull(columns.take(testColumn(columns), Field.TEST));
      component =
          columns.has(Field.COMPONENT)
                  || (columns.mapped(Field.TEST) == null && test.key().matches("test(name)?"))
              ? columns.take(
                  "analyte component componentname resultname parameter parametername",
                  Field.COMPONENT)
              : null;
      samples = new Samples(table);
      for (Field field : List.of(Field.LOW, Field.HIGH, Field.EXPECTED)) {
        Column column =
            columns.has(field)
                ? columns.find(field)
                : field != Field.EXPECTED
                    ? LimitHeadings.find(columns, field)
                    : limits.isEmpty() ? columns.find(field, Content.LIMITS) : null;
        Optional.ofNullable(columns.take(column, field))
            .ifPresent(found -> limits.put(field, table.decimals().of(found)));
      }
      take(columns.find(Field.UNIT, Content.UNITS), Field.UNIT);
      take(columns.find(Field.QUALIFIER, Content.SIGNS), Field.QUALIFIER);
      take(columns.find(Field.DISPOSITION, Content.VERDICTS), Field.DISPOSITION);
      take(columns.find(Field.METHOD), Field.METHOD);
      take(columns.mapped(Field.ID), Field.ID);
      instrument =
          columns.take("instrument instrumentid analyzer analyser gerat", Field.INSTRUMENT);
      others = columns.takeRest(Field.NOTE);
      table.note(
          "tests from column "
              + test.heading()
              + (component == null ? "" : " and " + component.heading())
              + ", values from column "
              + value.column().heading());
    }

    private void take(@Nullable Column column, Field field) {
      if (column != null) {
        texts.put(field, column);
        table.columns().take(column, field);
      }
    }

    @Override
    public void read(Row row) {
      if (test.in(row).isEmpty()) {
        throw new BadInputException("it names no test in column " + test.heading());
      }
      Result template = samples.template(row, List.of());
      String written = Words.isMissing(value.column().in(row)) ? null : samples.value(value, row);
      String qualifier = text(Field.QUALIFIER, row);
      List<String> descriptions = new ArrayList<>(Samples.descriptions(others, row));
      String sign = qualifier == null ? null : Content.sign(qualifier);
      if (qualifier != null && written == null) {
        written = qualifier;
      } else if (qualifier != null && !qualifier.equals(sign) && !qualifier.equals("=")) {
        descriptions.add("Qualifier: " + qualifier);
      }
      written = written == null ? null : Samples.signed(written, sign);
      if (written == null && text(Field.DISPOSITION, row) == null && descriptions.isEmpty()) {
        table.out().count("rows with no result skipped", 1);
        return;
      }
      Result result =
          Samples.result(
              template,
              testOf(row),
              written,
              texts.containsKey(Field.UNIT) ? text(Field.UNIT, row) : value.column().unit());
      result.setId(text(Field.ID, row));
      result.setDisposition(text(Field.DISPOSITION, row));
      result.setMethod(text(Field.METHOD, row));
      List<String> instruments = Stream.ofNullable(Column.text(instrument, row)).toList();
      if (!descriptions.isEmpty() || !instruments.isEmpty()) {
        result.setDetails(
            new ResultDetails(
                new Notes(null, descriptions),
                null,
                null,
                null,
                instruments,
                List.of(),
                List.of(),
                null,
                List.of(),
                List.of()));
      }
      Decimals.NumberColumn expected = limits.get(Field.EXPECTED);
      Limit own =
          new Limit(
              Limit.number(limits.get(Field.LOW), row),
              Limit.number(limits.get(Field.HIGH), row),
              null);
      samples.send(
          row,
          result,
          own.or(
              expected == null
                  ? Limit.NONE
                  : Limit.parse(expected.column().in(row), result.getUnit(), expected, row)));
    }

    private String testOf(Row row) {
      String part = component == null ? "" : component.in(row);
      return Words.isMissing(part) || part.equalsIgnoreCase(test.in(row))
          ? test.in(row)
          : test.in(row) + ": " + part;
    }

    private @Nullable String text(Field field, Row row) {
      String text = Column.text(texts.get(field), row);
      return text == null || Words.isMissing(text) ? null : text;
    }
  }
}

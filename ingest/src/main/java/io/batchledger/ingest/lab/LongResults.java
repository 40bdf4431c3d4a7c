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
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.TimeColumns;
import io.batchledger.input.BadInputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row a result. Columns that have no field stay with the result as descriptions. */
public final class LongResults implements Layout {
  private static final List<String> FIRST_OF_SEVERAL =
      Words.list("result1 rep1 replicate1 messwert1");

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
    } else if (columns.find(FIRST_OF_SEVERAL) != null) {
      return columns.find(FIRST_OF_SEVERAL);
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

    /** The results, and any repeats of them that have columns of their own. */
    private final List<Decimals.NumberColumn> values = new ArrayList<>();

    private final Map<Field, Column> texts = new EnumMap<>(Field.class);
    private final LimitColumns limits;
    private final Verdicts verdicts;
    private final @Nullable Column instrument;
    private final List<Column> others;

    Reader(Table table) {
      this.table = table;
      Columns columns = table.columns();
      // A column that is named for repeats must not displace the one that is called "Result".
      Column called = columns.find(Words.list("result value ergebnis messwert"));
      Column named = requireNonNull(valueColumn(columns));
      Stream.concat(
              Stream.of(called != null && Field.namesFurtherResults(named) ? called : named),
              columns.restOr(Field.VALUE).stream()
                  .filter(column -> columns.isGiven(column) || isNumberedLike(column, named)))
          .distinct()
          .sorted(Comparator.comparing(Column::index))
          .forEach(
              column -> {
                columns.take(column, Field.VALUE);
                values.add(table.decimals().of(column));
              });
      test = requireNonNull(columns.take(testColumn(columns), Field.TEST));
      component =
          columns.has(Field.COMPONENT)
                  || (columns.mapped(Field.TEST) == null && test.key().matches("test(name)?"))
              ? columns.take(
                  "analyte component componentname resultname parameter parametername",
                  Field.COMPONENT)
              : null;
      samples = new Samples(table);
      limits = new LimitColumns(table);
      take(columns.find(Field.UNIT, Content.UNITS), Field.UNIT);
      take(columns.find(Field.QUALIFIER, Content.SIGNS), Field.QUALIFIER);
      verdicts = new Verdicts(columns);
      take(columns.find(Field.METHOD), Field.METHOD);
      take(columns.mapped(Field.ID), Field.ID);
      instrument =
          columns.take("instrument instrumentid analyzer analyser gerat", Field.INSTRUMENT);
      others =
          Stream.concat(columns.takeRest(Field.NOTE).stream(), verdicts.further().stream())
              .toList();
      table.note(
          "tests from column "
              + test.heading()
              + (component == null ? "" : " and " + component.heading())
              + ", values from column "
              + Column.list(values.stream().map(Decimals.NumberColumn::column).toList()));
    }

    /** As "Result 2" is beside "Result 1". */
    private static boolean isNumberedLike(Column column, Column first) {
      return FIRST_OF_SEVERAL.contains(first.key())
          && column.key().replaceFirst("\\d+$", "1").equals(first.key());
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
      for (int i = 0; i < values.size(); i++) {
        if (i == 0 || !Words.isMissing(values.get(i).column().in(row))) {
          read(row, values.get(i), template);
        }
      }
    }

    private void read(Row row, Decimals.NumberColumn value, Result template) {
      String verdict = verdicts.of(row);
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
      if (written == null && verdict == null && descriptions.isEmpty()) {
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
      result.setDisposition(verdict);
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
      samples.send(row, result, limits.of(row, result.getUnit()));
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

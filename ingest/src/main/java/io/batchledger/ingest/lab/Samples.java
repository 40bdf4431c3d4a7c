package io.batchledger.ingest.lab;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.avro.Input;
import io.batchledger.avro.Result;
import io.batchledger.avro.SampleDetails;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.table.Attributes;
import io.batchledger.ingest.table.BatchFacts;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Decimals;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Limit;
import io.batchledger.ingest.table.Measure;
import io.batchledger.ingest.table.Repeats;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.ingest.time.Months;
import io.batchledger.ingest.time.Ordering;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.ingest.time.TimeColumns;
import io.batchledger.input.BadInputException;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the results of a row share: batch, sample, times and instrument. It names and sends each
 * result.
 */
final class Samples {
  private static final String SOURCE = "lab";

  private static final Pattern OTHER_DATE =
      Pattern.compile(".*(exp|mfg|manufact|herstell|due|retest|verfall).*");

  private final Table table;
  private final @Nullable Column sample;
  private final @Nullable Column type;
  private final @Nullable Column equipment;
  private final @Nullable RowTime time;
  private final BatchFacts facts;
  private final Repeats repeats = new Repeats();
  private @Nullable RowTime sampledAt;

  /** Takes the columns of these fields. */
  Samples(Table table) {
    this.table = table;
    Columns columns = table.columns();
    table.batch().require();
    sample = columns.take(Field.SAMPLE);
    type = columns.take(Field.SAMPLE_TYPE);
    equipment = columns.takeText(Field.EQUIPMENT);
    TimeColumns times = new TimeColumns(table, Ordering.FILE);
    sampledAt = times.instants(Field.SAMPLED_AT, "sampling time");
    Column own = TimeColumns.find(columns);
    boolean dated =
        own != null
            && (columns.mapped(Field.TIME) != null
                || (times.holdsInstants(own) && !OTHER_DATE.matcher(own.key()).matches()));
    time =
        own != null && dated ? TimeColumns.onCalendar(times.take(own, Field.TIME, "time")) : null;
    facts = new BatchFacts(table, true);
    if (sample != null) {
      table.note("samples from column " + sample.heading());
    }
  }

  /** For an analyser that writes the sampling time in its own way. */
  void sampledAt(Function<RowTime, RowTime> fromTime) {
    sampledAt = time == null ? sampledAt : fromTime.apply(time);
  }

  /**
   * A result with all that the row says of its sample. It sends the row's facts about the batch.
   */
  Result template(Row row, List<String> descriptions) {
    table.batch().required(row);
    Result result =
        Result.newBuilder()
            .setTest("")
            .setSampleId(Column.text(sample, row))
            .setTime(time == null ? null : time.instant(row))
            .setSampledAt(sampledAt == null ? null : sampledAt.instant(row))
            .build();
    List<String> types = Stream.ofNullable(Column.text(type, row)).toList();
    List<String> equipmentIds =
        Stream.ofNullable(
                equipment == null
                    ? table.options().get(Option.EQUIPMENT)
                    : Column.text(equipment, row))
            .toList();
    if (!types.isEmpty() || !equipmentIds.isEmpty() || !descriptions.isEmpty()) {
      result.setSample(
          new SampleDetails(
              descriptions,
              null,
              List.of(),
              types,
              List.of(),
              null,
              equipmentIds,
              List.of(),
              List.of(),
              List.of()));
    }
    facts.read(row);
    return result;
  }

  /**
   * A result of the template's sample. A unit that was typed beside the number moves to its field.
   */
  static Result result(
      Result template, String test, @Nullable String value, @Nullable String unit) {
    Measure measure = value == null ? null : Measure.of(value);
    if (measure != null
        && measure.after().matches(" .+|%.*")
        && (unit == null || unit.equalsIgnoreCase(measure.unit()))) {
      return result(
          template,
          test,
          measure.before() + measure.number(),
          requireNonNullElse(unit, measure.unit()));
    }
    return new Result(
        null,
        template.getTime(),
        template.getSampleId(),
        template.getSampledAt(),
        test,
        value,
        unit,
        null,
        null,
        null,
        null,
        null,
        null,
        template.getSample());
  }

  /** Sends a result under its sample, test and time, unless it has an ID. */
  void send(Row row, Result result, Limit own) {
    Limit limit = own.or(Limit.mapped(table.options(), result.getTest()));
    result.setLow(limit.low());
    result.setHigh(limit.high());
    result.setExpected(limit.expected());
    Input input = table.input(row, SOURCE);
    input.setResult(result);
    Instant when = result.getTime() != null ? result.getTime() : result.getSampledAt();
    String name =
        requireNonNullElse(result.getSampleId(), "")
            + "|"
            + result.getTest()
            + "|"
            + (when == null ? "" : Repeats.compact(when));
    result.setId(repeats.id(input, requireNonNullElse(result.getId(), name)));
    table.out().send(row.line(), input);
  }

  /** A value with the sign that a column of its own gives it, unless it has that already. */
  static String signed(String value, @Nullable String sign) {
    return sign == null || value.startsWith(sign) || Content.sign(value) != null
        ? value
        : sign + " " + value;
  }

  /** A result's cell. A spreadsheet turns 11.18 into "nov.18", and then the number is lost. */
  String value(Decimals.NumberColumn numbers, Row row) {
    String cell = numbers.column().in(row);
    if (Months.isMonth(cell) && table.columns().mostly(numbers.column(), Numeral::is)) {
      throw new BadInputException(
          Words.quote(cell)
              + " in column "
              + numbers.column().heading()
              + " looks like a number that a spreadsheet has turned into a date; type it again");
    }
    if (cell.startsWith("(") && cell.matches("\\(\\d[\\d.,]*\\)")) {
      throw new BadInputException(
          Words.quote(cell)
              + " in column "
              + numbers.column().heading()
              + " may or may not be negative; write it with a minus, or without brackets");
    }
    return numbers.withPoint(row);
  }

  /** Cells that have no field, as lines such as "Analyst: AB". */
  static List<String> descriptions(List<Column> columns, Row row) {
    return Attributes.of(columns, row).entrySet().stream()
        .map(cell -> cell.getKey() + ": " + cell.getValue())
        .toList();
  }
}

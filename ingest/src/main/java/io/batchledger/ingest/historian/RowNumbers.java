package io.batchledger.ingest.historian;

import io.batchledger.avro.TimeAxis;
import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.time.RowTime;
import io.batchledger.wire.Nanos;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The time of rows that have none: each one's number in its sequence, from 1. */
final class RowNumbers implements RowTime {
  private final Function<Row, String> sequence;
  private final Map<String, Long> counts = new HashMap<>();

  private RowNumbers(Function<Row, String> sequence) {
    this.sequence = sequence;
  }

  /**
   * A time column may have gone unnoticed, so it takes the user's word, or long runs of rows that
   * drift, with nothing like a time in them.
   */
  static RowTime of(Table table, Function<Row, String> sequence) {
    boolean longRuns =
        table.sample().stream().map(sequence).distinct().count() * 20 <= table.sample().size();
    boolean timeLike =
        table.sample().stream()
            .limit(20)
            .flatMap(row -> row.cells().stream())
            .anyMatch(cell -> cell.matches(".*\\d[-:/.]\\d+[-:/.]\\d.*|.*\\d:\\d\\d.*"));
    if (!table.options().has(Option.AS) && (!longRuns || timeLike || !drift(table))) {
      String problem =
          "no column is known to hold the time, among " + Column.list(table.columns().rest());
      throw new RefusedException(
          0,
          timeLike
              ? Doubt.of(Option.TIME_COLUMN, problem)
              : Doubt.of(Option.AS, problem, "results", "series"),
          "give --time-column NAME, or --as results if the rows are samples, or --as series to number the rows of each batch");
    }
    table.note("no time column, so rows are numbered within their batch");
    return new RowNumbers(sequence);
  }

  /** A reading stays near the one before it. The results of unrelated samples do not. */
  private static boolean drift(Table table) {
    int balance = 0;
    for (Column column : table.columns().rest()) {
      double[] values =
          table.sample().stream()
              .mapToDouble(row -> Numeral.quick(column.in(row).replace(',', '.'), '.'))
              .filter(value -> !Double.isNaN(value))
              .toArray();
      double mean = Arrays.stream(values).average().orElse(0);
      double spread = Arrays.stream(values).map(value -> Math.pow(value - mean, 2)).sum();
      double steps =
          IntStream.range(1, values.length)
              .mapToDouble(i -> Math.pow(values[i] - values[i - 1], 2))
              .sum();
      // Among unrelated values, the steps come to twice the spread.
      balance += steps == 0 ? 0 : steps < spread ? 1 : -1;
    }
    return balance >= 0;
  }

  /** Each call counts a row. */
  @Override
  public long of(Row row) {
    return counts.merge(sequence.apply(row), 1L, Long::sum) * Nanos.SECOND;
  }

  @Override
  public boolean isMissing(Row row) {
    return false;
  }

  @Override
  public TimeAxis axis() {
    return TimeAxis.INDEX;
  }
}

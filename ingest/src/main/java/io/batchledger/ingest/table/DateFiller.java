package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.input.text.Stamp;
import java.util.function.Consumer;

/**
 * Fills in the date of rows that leave it empty under a row that has it. A time of day that goes
 * back could be on any later day, so such a row stays without. One instance serves one pass.
 */
final class DateFiller implements Consumer<Row> {
  private final Column date;
  private final Column clock;
  private String lastDate = "";
  private String lastClock = "";

  DateFiller(Column date, Column clock) {
    this.date = date;
    this.clock = clock;
  }

  @Override
  public void accept(Row row) {
    if (clock.in(row).isEmpty() || date.index() >= row.size()) {
      lastDate = date.in(row).isEmpty() ? lastDate : "";
      return;
    } else if (date.in(row).isEmpty() && !lastDate.isEmpty()) {
      Stamp before = Stamp.parse("2000-01-01 " + lastClock);
      Stamp own = Stamp.parse("2000-01-01 " + clock.in(row));
      if (before != null && own != null && own.nanoOfDay() >= before.nanoOfDay()) {
        row.fill(date.index(), lastDate);
      }
    }
    lastDate = date.in(row);
    lastClock = clock.in(row);
  }
}

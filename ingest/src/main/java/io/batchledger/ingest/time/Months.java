package io.batchledger.ingest.time;

import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.text.Stamp;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Dates that are a month and a year, such as "nov.18" or "Nov 2018", and stand for the month's
 * first day. Two digits could also be a day, so the column or the user must show that they are the
 * year.
 */
public final class Months {
  private static final Pattern MONTH = Pattern.compile("(\\p{L}{3,10})[-./' ]{1,2}(\\d{4}|\\d\\d)");

  private Months() {}

  /** Whether a cell is a month's name and a number. */
  public static boolean isMonth(String cell) {
    return MONTH.matcher(cell).matches() && Stamp.parse(firstDay(cell)) != null;
  }

  /** The cell as a whole date, or as it is if it is no month. */
  static String firstDay(String cell) {
    Matcher month = MONTH.matcher(cell);
    return month.matches() ? "1 " + month.group(1) + " " + month.group(2) : cell;
  }

  /** Refuses a column whose numbers could be days: years stay the same while months change. */
  static void requireYears(Table table, Column column) {
    List<String> months =
        table.columns().different(column).stream().filter(Months::isMonth).toList();
    List<Integer> numbers =
        months.stream()
            .map(cell -> Integer.valueOf(cell.replaceAll("\\D", "")))
            .distinct()
            .toList();
    boolean years =
        numbers.stream().anyMatch(number -> number > 31) || numbers.size() * 2 <= months.size();
    if (!years && !"my".equals(table.options().get(Option.DATE_ORDER))) {
      String problem =
          "the file leaves open whether "
              + Words.quote(table.columns().cells(column).get(0))
              + " in column "
              + column.heading()
              + " ends in a year or a day";
      throw new RefusedException(
          0,
          Doubt.of(Option.DATE_ORDER, problem, "my").about(table.columns().nameOf(column)),
          "give --date-order my if it is the year, or else export the dates with their year");
    }
    table.note("months in column " + column.heading() + " taken for their first day");
  }
}

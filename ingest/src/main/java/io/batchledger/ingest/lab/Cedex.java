package io.batchledger.ingest.lab;

import static java.util.Objects.requireNonNull;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Layout;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.BadInputException;
import java.util.List;
import java.util.Locale;

/**
 * The archive file of a Roche Cedex Bio analyser. It has no header: a row of type 0 names the
 * software, whose version fixes the columns of type 40.
 */
public final class Cedex implements Layout {
  private static final List<String> VERSION_5 =
      List.of(
          "Row type",
          "Time",
          "Test",
          "",
          "",
          "Sample",
          "Sample type",
          "UoM",
          "Flag",
          "Value",
          "Signal");
  private static final List<String> VERSION_6 =
      List.of(
          "Row type",
          "Time",
          "Sample",
          "Batch",
          "Sample type",
          "",
          "Test",
          "Dilution",
          "UoM",
          "Flag",
          "Value",
          "Signal");
  private static final int VERSION_COLUMN = 8;

  @Override
  public String rows() {
    return "results";
  }

  @Override
  public boolean recognises(Table table, boolean told) {
    return !table.hasHeader() && !table.sample().isEmpty() && isTitle(table.sample().get(0));
  }

  private static boolean isTitle(Row row) {
    return row.get(0).equals("0")
        && row.cells().stream()
            .anyMatch(
                cell ->
                    cell.equals("#ARC-FILE#") || cell.toUpperCase(Locale.ROOT).startsWith("CEDEX"));
  }

  private static boolean isOld(Row title) {
    return title.get(VERSION_COLUMN).startsWith("5.");
  }

  @Override
  public RowReader reader(Table table) {
    Row title = table.sample().get(0);
    if (!title.get(VERSION_COLUMN).matches("[5-7]\\..*")) {
      throw new RefusedException(
          title.line(),
          "it is from Cedex software "
              + Words.quote(title.get(VERSION_COLUMN))
              + ", and only the columns of versions 5 to 7 are known");
    }
    table.out().kind("a Cedex Bio export");
    table.note("software " + title.get(VERSION_COLUMN));
    List<String> names = isOld(title) ? VERSION_5 : VERSION_6;
    table.keepOnly(row -> !isTitle(row) || isOld(row) != isOld(title));
    table.nameColumns(names);
    table.columns().take(table.columns().lookUp("Row type"), Field.SKIP);
    if (table.sample().isEmpty()) {
      return row -> {};
    }
    RowReader results = new LongResults.Reader(table);
    boolean[] otherVersion = {false};
    return row -> {
      otherVersion[0] |= isTitle(row);
      if (otherVersion[0]) {
        throw new BadInputException(
            "it follows the title of another software version, whose columns differ; ingest that export by itself");
      } else if (!row.get(0).matches("\\d{1,3}")) {
        throw new BadInputException(Words.quote(row.get(0)) + " is no row type, such as 40");
      } else if (!row.get(0).equals("40")) {
        table.out().count("rows that are no results skipped", 1);
      } else if (table.isDelimited() && row.size() < names.size()) {
        row.spoil("it has " + row.size() + " of a result's " + names.size() + " cells");
        throw new BadInputException(requireNonNull(row.fault()));
      } else {
        results.read(row);
      }
    };
  }
}

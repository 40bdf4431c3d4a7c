package io.batchledger.ingest.historian;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Question;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.text.Quality;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column of quality codes. The same 0 is good in one historian and bad in the next, so small
 * codes need a heading or an option that says which.
 */
final class QualityColumn implements Question {
  private static final Map<String, String> GOOD_BY_HEADING =
      Map.of("validity", "1", "good", "1", "isgood", "1", "valid", "1", "statuscode", "0");
  private static final Pattern CODE = Pattern.compile("-?\\d{1,10}([.,]0+)?");

  private final Column column;
  private final @Nullable List<String> good;
  private boolean opc;
  private @Nullable Row firstCode;
  private String lastCell = "";
  private @Nullable String lastQuality;

  QualityColumn(Table table, Column column) {
    this.column = column;
    String given = table.options().get(Option.GOOD_QUALITY);
    opc = column.key().matches(".*(opc|qualitydetail).*");
    String codes = given != null && !opc ? given : GOOD_BY_HEADING.get(column.key());
    good = codes == null ? null : List.of(codes.toLowerCase(Locale.ROOT).split("\\s*,\\s*"));
    table.columns().take(column, Field.QUALITY);
    table.ask(this);
  }

  /** The surest of a table's columns of quality, or null. */
  static @Nullable Column find(Columns columns) {
    Column opc =
        columns.mapped(Field.QUALITY) == null
            ? columns.find(Words.list("opcquality qualitydetail"))
            : null;
    Column column =
        opc != null && !columns.cells(opc).isEmpty() ? opc : columns.find(Field.QUALITY);
    return column != null ? column : columns.find(Words.list("status q"));
  }

  /** Whether a cell is a word or code that only a quality is. */
  static boolean isQuality(String cell) {
    return cell.matches("(?i)(good|bad|uncertain|gut|schlecht|questionable|substituted).*|192");
  }

  @Override
  public void see(Row row) {
    String cell = column.in(row);
    if (!opc && good == null && CODE.matcher(cell).matches()) {
      firstCode = firstCode == null ? row : firstCode;
      opc = Long.parseLong(cell.replaceFirst("[.,].*", "")) >= 192 && Quality.of(cell) == null;
    }
  }

  @Override
  public boolean isOpen() {
    return firstCode != null && !opc;
  }

  @Override
  public void settle() {
    if (firstCode != null && !opc) {
      throw new RefusedException(
          firstCode.line(),
          Doubt.of(
                  Option.GOOD_QUALITY,
                  "column "
                      + column.heading()
                      + " has codes such as "
                      + column.in(firstCode)
                      + " and none that is good in OPC")
              .about(column.heading()),
          "name the good ones, as in --good-quality 0, or give --good-quality 192 for OPC codes");
    }
  }

  /** The row's quality as a point holds it. */
  @Nullable String of(Row row) {
    String cell = column.in(row);
    if (!cell.equals(lastCell)) {
      lastCell = cell;
      lastQuality = quality(cell);
    }
    return lastQuality;
  }

  private @Nullable String quality(String cell) {
    boolean code = CODE.matcher(cell).matches();
    if (Words.isMissing(cell)
        || (good != null
            && good.contains(
                code ? cell.replaceFirst("[.,].*", "") : cell.toLowerCase(Locale.ROOT)))) {
      return null;
    }
    return code && good != null && !good.contains("192") && !column.key().equals("statuscode")
        ? Quality.bad(cell)
        : Quality.of(cell);
  }
}

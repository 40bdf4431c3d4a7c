package io.batchledger.ingest.historian;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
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
 * A column of quality codes. Codes belong to their vendor: the same 0 is good in one historian and
 * bad in the next. So a code is good only if a heading, an option or the OPC scheme says so.
 */
final class QualityColumn implements Question {
  private static final Map<String, String> GOOD_BY_HEADING =
      Map.of("validity", "1", "good", "1", "isgood", "1", "valid", "1", "statuscode", "0");
  private static final Pattern CODE = Pattern.compile("-?\\d{1,10}([.,]0+)?");

  private enum Scheme {
    /** OPC's codes if any of them is good there, and else one that the user must name. */
    UNKNOWN,
    /** OPC DA, whose high byte is the vendor's own. */
    OPC,
    /** Only the codes in {@link #good}. */
    LISTED,
    /** Only 192, as in Ignition's history tables and AVEVA's QualityDetail. */
    ONLY_192,
    /** AVEVA Historian's Quality: 0 is good, 1 bad, and any other doubtful. */
    AVEVA
  }

  private final Column column;
  private final List<String> good;
  private final Scheme scheme;
  private boolean proven;
  private @Nullable Row firstCode;
  private String lastCell = "";
  private @Nullable String lastQuality;

  /** Takes the column. */
  QualityColumn(Table table, Column column) {
    this.column = column;
    String key = column.key();
    String given = table.options().get(Option.GOOD_QUALITY);
    String codes = given != null && !key.contains("opc") ? given : GOOD_BY_HEADING.get(key);
    good = codes == null ? List.of() : List.of(codes.toLowerCase(Locale.ROOT).split("\\s*,\\s*"));
    if (key.contains("opc")) {
      scheme = Scheme.OPC;
    } else if (key.matches("dataintegrity|qualitydetail")
        && (codes == null || good.equals(List.of("192")))) {
      scheme = Scheme.ONLY_192;
    } else if (codes != null) {
      scheme = good.contains("192") || key.equals("statuscode") ? Scheme.UNKNOWN : Scheme.LISTED;
    } else {
      scheme =
          key.equals("quality") && table.columns().hasAny("qualitydetail")
              ? Scheme.AVEVA
              : Scheme.UNKNOWN;
    }
    proven = scheme != Scheme.UNKNOWN || codes != null;
    table.columns().take(column, Field.QUALITY);
    table.ask(this);
  }

  /** The surest of a table's columns of quality, or null. */
  static @Nullable Column find(Columns columns) {
    if (columns.mapped(Field.QUALITY) != null) {
      return columns.find(Field.QUALITY);
    }
    Column opc = columns.find(List.of("opcquality"));
    Column column =
        opc != null && !columns.cells(opc).isEmpty() ? opc : columns.find(Field.QUALITY);
    column = column != null ? column : columns.find(Words.list("status q"));
    return column != null ? column : columns.find(Field.QUALITY, Content.QUALITIES);
  }

  /** Whether a cell is a word or code that only a quality is. */
  static boolean isQuality(String cell) {
    return cell.matches("(?i)(good|bad|uncertain|gut|schlecht|questionable|substituted).*|192");
  }

  @Override
  public void see(Row row) {
    String cell = column.in(row);
    if (!proven && CODE.matcher(cell).matches()) {
      firstCode = firstCode == null ? row : firstCode;
      proven = number(cell) >= 192 && number(cell) <= 255;
    }
  }

  @Override
  public boolean isOpen() {
    return firstCode != null && !proven;
  }

  @Override
  public void settle() {
    if (firstCode != null && !proven) {
      String problem =
          "column "
              + column.heading()
              + " has codes such as "
              + column.in(firstCode)
              + " and none that is good in OPC";
      throw new RefusedException(
          firstCode.line(),
          Doubt.of(Option.GOOD_QUALITY, problem).about(column.heading()),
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
    if (Words.isMissing(cell) || cell.equals("=")) {
      return null;
    } else if (!CODE.matcher(cell).matches()) {
      return good.contains(cell.toLowerCase(Locale.ROOT)) ? null : Quality.of(cell);
    }
    long code = number(cell);
    if (good.contains(String.valueOf(code))) {
      return null;
    }
    String inOpc = Quality.of(cell);
    return switch (scheme) {
      case OPC -> inOpc;
      case UNKNOWN ->
          inOpc == null && code > 255 && !column.key().equals("statuscode")
              ? "Uncertain: " + code
              : inOpc;
      case LISTED -> Quality.bad(cell);
      case ONLY_192 -> code == 192 ? null : code < 192 && code >= 0 ? inOpc : Quality.bad(cell);
      case AVEVA -> code == 0 ? null : code == 1 ? Quality.bad(cell) : "Uncertain: " + code;
    };
  }

  private static long number(String code) {
    return Long.parseLong(code.replaceFirst("[.,].*", ""));
  }
}

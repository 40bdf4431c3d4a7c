package io.batchledger.ingest.grid;

import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Source;
import io.batchledger.ingest.text.Lines;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The rows of delimited text. It goes line by line, since a CSV parser that meets a stray quote
 * takes the rows after it for one cell, and here that must cost one row only.
 */
public final class Delimited implements Grid {
  /** The reason for rejecting a row, which in a growing file may only lack its next line. */
  public static final String OPEN_QUOTE =
      "a quote opens a cell and does not close it; a quote inside a quoted cell is written twice";

  private static final int LINE_CHARACTERS = 1 << 20;
  private static final int LINES_PER_ROW = 200;

  private final Source source;
  private final char separator;
  private final boolean quoting;

  private record Line(long number, String text, boolean ended, boolean cut) {}

  private Delimited(Source source, char separator, boolean quoting) {
    this.source = source;
    this.separator = separator;
    this.quoting = quoting;
  }

  /** The text's rows, or null if nothing divides its lines. */
  public static @Nullable Delimited of(Source source) {
    String given = source.options().get(Option.SEPARATOR);
    Character separator =
        given != null ? Character.valueOf(given.charAt(0)) : Separators.of(source.head());
    return separator == null ? null : new Delimited(source, separator, true);
  }

  @Override
  public Character separator() {
    return separator;
  }

  @Override
  public long lastPossibleHeader() {
    return source.lastLineOfWords();
  }

  /** Quotes still count where a spreadsheet has saved the file again. */
  @Override
  public Grid unquoted() {
    boolean savedAgain =
        separator != '\t'
            || Pattern.compile("(?m)^\"|\\t\"[^\\t\"]*\"\"").matcher(source.head()).find();
    return savedAgain ? this : new Delimited(source, separator, false);
  }

  @Override
  public void scan(Predicate<Row> visitor) throws IOException {
    try (Reader text = source.text()) {
      Scan scan = new Scan(new Lines(text, LINE_CHARACTERS));
      for (Line line = scan.next(); line != null; line = scan.next()) {
        Row row = scan.row(line);
        if (row.width() > 0 && !visitor.test(row)) {
          return;
        }
      }
    }
  }

  private final class Scan {
    private final Lines lines;
    private final Splitter splitter = new Splitter(separator);
    private final List<Line> ahead = new ArrayList<>();
    private final boolean damaged = source.isDamaged();
    private final @Nullable String[] recent = new String[16];
    private int lastSize;

    Scan(Lines lines) {
      this.lines = lines;
    }

    @Nullable Line next() throws IOException {
      return ahead.isEmpty() ? read() : ahead.remove(0);
    }

    private @Nullable Line read() throws IOException {
      String text = lines.next();
      return text == null ? null : new Line(lines.number(), text, lines.wasEnded(), lines.wasCut());
    }

    Row row(Line line) throws IOException {
      int[] ends = splitter.ends(line.text());
      Row row = ends != null ? new Row(line.number(), line.text(), ends, recent) : withQuotes(line);
      if (line.cut()) {
        row.spoil("the line passes the limit of 1 MiB");

      } else if (damaged) {
        row.spoilIfGarbled();
      }
      if (!line.ended()) {
        row.leaveUnfinished();
      }
      lastSize = row.size() > 1 ? row.size() : lastSize;
      return row;
    }

    private Row withQuotes(Line line) throws IOException {
      String[] cells = quoting ? splitter.quoted(line.text()) : splitter.literally(line.text());
      cells = cells != null || line.cut() ? cells : overSeveralLines(line);
      Row row =
          new Row(line.number(), cells != null ? cells : splitter.literally(line.text()), null);
      if (cells == null && separator != '\t' && !line.cut()) {
        row.spoil(OPEN_QUOTE);
      }
      return row;
    }

    private String @Nullable [] overSeveralLines(Line first) throws IOException {
      StringBuilder record = new StringBuilder(first.text());
      for (int i = 0; i < LINES_PER_ROW && record.length() < LINE_CHARACTERS; i++) {
        Line line = i < ahead.size() ? ahead.get(i) : read();
        if (line == null) {
          return null;
        } else if (i == ahead.size()) {
          ahead.add(line);
        }
        if (isWholeRow(first) && isWholeRow(line)) {
          return null;
        }
        record.append('\n').append(line.text());
        String[] cells = line.text().indexOf('"') < 0 ? null : splitter.quoted(record.toString());
        if (cells != null) {
          ahead.subList(0, i + 1).clear();
          return cells;
        }
      }
      return null;
    }

    private boolean isWholeRow(Line line) {
      return splitter.literally(line.text()).length == lastSize;
    }
  }
}

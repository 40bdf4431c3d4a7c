package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.BadInputException;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of a table. Most show their decimal mark. For {@code 1,234} the other cells of
 * its column decide, then those of the whole table, then {@code --decimal}.
 */
public final class Decimals implements Question {
  private static final Pattern NUMBER =
      Pattern.compile("(?<![\\p{L}\\d.,])\\d+(?:[.,]\\d+)+(?![\\d.,]*\\d)");
  private static final char UNKNOWN = '?';

  private final Supplier<@Nullable String> option;
  private final @Nullable Character separator;
  private final Consumer<String> notes;
  private final Map<Integer, NumberColumn> columns = new LinkedHashMap<>();
  private long points;
  private long commas;

  Decimals(
      Supplier<@Nullable String> option, @Nullable Character separator, Consumer<String> notes) {
    this.option = option;
    this.separator = separator;
    this.notes = notes;
  }

  /** Registers a column that holds numbers. */
  public NumberColumn of(Column column) {
    return columns.computeIfAbsent(column.index(), index -> new NumberColumn(column));
  }

  /** Registers a column that holds numbers in some rows only. */
  public NumberColumn of(Column column, Predicate<Row> holdsNumber) {
    NumberColumn numbers = of(column);
    numbers.holdsNumber = holdsNumber;
    return numbers;
  }

  @Override
  public void see(Row row) {
    for (NumberColumn column : columns.values()) {
      String cell = column.column.in(row);
      if (!cell.isEmpty()
          && column.holdsNumber.test(row)
          && !row.isStoredNumber(column.column.index())
          && !column.see(cell, row)
          && Measure.isIn(cell)) {
        NUMBER.matcher(cell).results().forEach(number -> column.see(number.group(), row));
      }
    }
  }

  @Override
  public boolean isOpen() {
    return option.get() == null
        && points + commas == 0
        && !columns.isEmpty()
        && separator != null
        && separator != ',';
  }

  @Override
  public void settle() {
    for (NumberColumn column : columns.values()) {
      column.settle();
    }
    if (commas > 0) {
      notes.accept(points > 0 ? "both decimal points and decimal commas" : "decimal commas");
    }
  }

  /** The numbers of one column. */
  public final class NumberColumn {
    private final Column column;
    private long ownPoints;
    private long ownCommas;
    private final Map<Numeral, Row> firstOpen = new EnumMap<>(Numeral.class);
    private char mark = UNKNOWN;
    private boolean mixed;
    private Predicate<Row> holdsNumber = row -> true;

    private NumberColumn(Column column) {
      this.column = column;
    }

    private boolean see(String text, Row row) {
      Numeral numeral = Numeral.of(text);
      if (numeral == Numeral.POINT) {
        ownPoints++;
        points++;
      } else if (numeral == Numeral.COMMA) {
        ownCommas++;
        commas++;
      } else if (numeral.isOpen()) {
        firstOpen.putIfAbsent(numeral, row);
      }
      return numeral != Numeral.NONE;
    }

    private void settle() {
      String given = option.get();
      boolean own = ownPoints + ownCommas > 0;
      long forPoint = own ? ownPoints : points;
      long forComma = own ? ownCommas : commas;
      mixed = forPoint > 0 && forComma > 0;
      mark = forPoint > forComma ? '.' : forComma > forPoint ? ',' : UNKNOWN;
      if (given != null) {
        char wanted = given.equals("point") ? '.' : ',';
        if (own && !mixed && mark != wanted && !firstOpen.isEmpty()) {
          throw new RefusedException(
              0,
              Doubt.of(
                      Option.DECIMAL,
                      "a decimal "
                          + given
                          + " was asked for, but other numbers in column "
                          + column.heading()
                          + " show the other mark",
                      mark == '.' ? "point" : "comma")
                  .about(column.heading()));
        }
        mark = wanted;
        mixed = false;
      } else if (forPoint + forComma == 0
          && !firstOpen.containsKey(Numeral.OPEN_COMMA)
          && (separator == null || separator != ';')) {
        // Where thousands are divided by points, cells are divided by semicolons.
        mark = '.';
      }
      firstOpen.forEach(
          (numeral, row) -> {
            if (isUndecided(numeral) && (!mixed || !own)) {
              throw undecided(column.in(row), row);
            } else if (!isUndecided(numeral) && (numeral == Numeral.OPEN_POINT) != (mark == '.')) {
              notes.accept((mark == '.' ? "commas" : "points") + " divide thousands");
            }
          });
    }

    /** Where both marks occur, one is never taken to divide thousands. */
    private boolean isUndecided(Numeral open) {
      return mark == UNKNOWN || (mixed && (open == Numeral.OPEN_POINT) != (mark == '.'));
    }

    private RefusedException undecided(String cell, Row row) {
      String problem =
          "the file leaves open whether "
              + Words.quote(cell)
              + " in column "
              + column.heading()
              + " has decimals or thousands";
      return new RefusedException(
          row.line(), Doubt.of(Option.DECIMAL, problem, "point", "comma").about(column.heading()));
    }

    /**
     * The value of a cell that is plain digits, or NaN, after which {@link #plain} may still read
     * it.
     */
    public double quick(Row row) {
      return row.quick(column.index(), row.isStoredNumber(column.index()) ? '.' : mark);
    }

    /**
     * A number from this column with its own digits and a decimal point, or null if the text is
     * none.
     */
    public @Nullable String plain(String text, Row row) {
      Numeral numeral = Numeral.of(text);
      if (numeral == Numeral.NONE) {
        return null;
      } else if (row.isStoredNumber(column.index())) {
        return text;
      } else if (numeral.isOpen() && isUndecided(numeral)) {
        throw new BadInputException(undecided(text, row).reason());
      }
      return Numeral.plain(text, numeral.isOpen() ? mark : numeral == Numeral.COMMA ? ',' : '.');
    }

    /** The cell as written, but with a decimal point if it is a number or a {@link Measure}. */
    public String withPoint(Row row) {
      String cell = column.in(row);
      String whole = plain(cell, row);
      if (whole != null) {
        return whole;
      }
      Measure measure = Measure.of(cell);
      return measure == null
          ? cell
          : measure.before() + plain(measure.number(), row) + measure.after();
    }

    public Column column() {
      return column;
    }
  }
}

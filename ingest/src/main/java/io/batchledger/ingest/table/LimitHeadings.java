package io.batchledger.ingest.table;

import io.batchledger.ingest.text.Words;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the words of a heading that is in no list say about limits, as in "Lower tolerance". */
public final class LimitHeadings {
  private static final Pattern LIMIT =
      Pattern.compile(
          "(limit|toleran|tol$|spec|spez|grenz|bound|criteri|threshold).*|.*(grenze|grenzwert|toleranz)|[lu][st]l|[uo][gt]w|[uo][ts]g");
  private static final Pattern LOW =
      Pattern.compile("low|lower|lo|min|minim.*|unter.*|inf|inferi.*|bas|basse|l[st]l|ugw|u[ts]g");
  private static final Pattern HIGH =
      Pattern.compile("high|upper|hi|max|maxim.*|ober.*|sup|superi.*|haut|haute|u[st]l|ogw|o[ts]g");
  private static final Pattern OTHER =
      Pattern.compile(
          "target|nominal|soll.*|mean|average|avg|sd|rsd|lo[dq]|ll[dq]|[ul]loq|[mi]dl|[mp]ql|m?rl|detect.*|quantif.*|quantit.*|report.*|nachweis.*|bestimmung.*|confidence|ci|uncertainty|dilution|rep|replicate|specific|species|specimen|spectr.*|id|no|nr|number|lot|serial|rack|vial|cup|tray|position|instrument");

  private LimitHeadings() {}

  /** Whether a heading calls its column a limit that results must meet. */
  public static boolean isLimit(Column column) {
    return has(column, LIMIT) && !isOtherFigure(column);
  }

  /** {@link Field#LOW} or {@link Field#HIGH}, if a word of the heading says which. */
  public static @Nullable Field side(Column column) {
    boolean low = has(column, LOW);
    return low == has(column, HIGH) ? null : low ? Field.LOW : Field.HIGH;
  }

  /** Whether a heading calls its column a limit, and names no test. */
  public static boolean isBare(Column column) {
    return isLimit(column)
        && Words.in(column.name()).stream()
            .allMatch(
                word -> Stream.of(LIMIT, LOW, HIGH).anyMatch(kind -> kind.matcher(word).matches()));
  }

  /**
   * Whether a heading names a figure that is no such limit, as a target or a detection limit is.
   */
  public static boolean isOtherFigure(Column column) {
    return has(column, OTHER);
  }

  /** The only column left whose heading calls it a limit on this side, or null. */
  public static @Nullable Column find(Columns columns, Field side) {
    List<Column> found =
        columns.rest().stream().filter(column -> isLimit(column) && side(column) == side).toList();
    return found.size() == 1 ? found.get(0) : null;
  }

  private static boolean has(Column column, Pattern word) {
    return Words.in(column.name()).stream().anyMatch(word.asMatchPredicate());
  }
}

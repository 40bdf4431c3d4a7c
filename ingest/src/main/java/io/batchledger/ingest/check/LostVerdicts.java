package io.batchledger.ingest.check;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Columns;
import io.batchledger.ingest.table.Content;
import io.batchledger.ingest.table.Field;
import io.batchledger.ingest.table.Question;
import io.batchledger.ingest.table.Table;
import io.batchledger.ingest.text.Words;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Doubts a lab sheet's note that has the shape of a verdict: two or three short words or marks, in
 * any language. Which of them passes is only guessed to order the advice, so the user must name it.
 */
final class LostVerdicts implements Question {
  private static final int MOST_WORDS = 3;
  private static final Pattern WORD = Pattern.compile("[^\\d=]{1,24}");
  private static final Pattern MARK = Pattern.compile("[xX*!+✓✔√✗✘]+");
  private static final Pattern JUDGES =
      Pattern.compile(
          ".*(verdi|judg|assess|evalua|valuta|conclus|decis|conform|konform|complian|accept|outcome"
              + "|befund|urteil|bewert|entscheid|oordel|ocena|dictamen|esito).*|(qc|spec|limit)?(check|flag)|qc|ok");
  private static final Pattern DESCRIBES =
      Pattern.compile(
          ".*(by|comment|remark|notes?|analyst|method|instrument|shift|room|name|type)s?");

  private final Table table;
  private final Column column;
  private final Map<String, Integer> counts = new TreeMap<>();
  private final Map<String, Integer> inside = new HashMap<>();
  private final Map<String, Integer> outside = new HashMap<>();
  private final @Nullable Bounds bounds;
  private boolean shaped = true;

  private LostVerdicts(Table table, Column column) {
    this.table = table;
    this.column = column;
    bounds = Bounds.of(table);
  }

  /** A question for each note whose heading does not explain it. */
  static List<LostVerdicts> in(Table table) {
    return Checks.notes(table.columns()).stream()
        .filter(
            column ->
                Field.DISPOSITION.headings().contains(column.key())
                    || Field.VALUE.headings().contains(column.key())
                    || !(Field.isHeading(column.heading())
                        || DESCRIBES.matcher(column.key()).matches()))
        .map(column -> new LostVerdicts(table, column))
        .toList();
  }

  @Override
  public void see(Row row) {
    if (!shaped) {
      return;
    }
    String word = Words.isMissing(column.in(row)) ? Columns.BLANK : column.in(row);
    counts.merge(word, 1, Integer::sum);
    shaped =
        WORD.matcher(word).matches()
            && counts.size() <= MOST_WORDS + (counts.containsKey(Columns.BLANK) ? 1 : 0);
    Boolean met = bounds == null ? null : bounds.areMet(row);
    if (met != null) {
      (met ? inside : outside).merge(word, 1, Integer::sum);
    }
  }

  @Override
  public boolean isOpen() {
    return shaped;
  }

  @Override
  public void settle() {
    List<String> words = counts.keySet().stream().filter(w -> !w.equals(Columns.BLANK)).toList();
    boolean failure = words.stream().anyMatch(Content.VERDICTS::isShownBy);
    // A wide sheet reads the failures that it knows from a note such as "Status".
    boolean read = failure && Field.DISPOSITION.headings().contains(column.key());
    if (!shaped || read || words.isEmpty()) {
      return;
    }
    boolean marks = words.stream().allMatch(MARK.asMatchPredicate());
    boolean judges =
        JUDGES.matcher(column.key()).matches()
            && !words.stream().allMatch(Content.VERDICTS::allows);
    boolean suspect =
        words.stream().anyMatch(this::isNegated) || marks || judges || followsLimits();
    if ((failure || (counts.size() > 1 && suspect)) && Checks.mayDoubt(table, column)) {
      List<String> passing =
          counts.keySet().stream()
              .sorted(
                  Comparator.comparing((String w) -> isNegated(w) || Content.VERDICTS.isShownBy(w))
                      .thenComparing(w -> !Content.VERDICTS.allows(w))
                      .thenComparing(outside::containsKey)
                      .thenComparing(w -> -counts.getOrDefault(w, 0)))
              .toList();
      List<String> offered =
          passing.stream().filter(word -> !Content.VERDICTS.isShownBy(word)).toList();
      throw new RefusedException(
          0,
          Checks.doubtWithWords(
              table,
              column,
              "may hold verdicts ("
                  + String.join(", ", words.stream().map(Words::quote).toList())
                  + ")",
              Field.DISPOSITION,
              offered.isEmpty() ? List.of(Columns.BLANK) : offered,
              "a verdict in which only %s passes"));
    }
  }

  private boolean isNegated(String word) {
    return counts.keySet().stream().anyMatch(other -> Content.negates(word, other));
  }

  /**
   * Whether one word stands by all results within limits, too often for chance, and by no other.
   */
  private boolean followsLimits() {
    Set<String> usual = inside.keySet();
    int rows = counts.values().stream().mapToInt(Integer::intValue).sum();
    return usual.size() == 1
        && !outside.isEmpty()
        && usual.stream().noneMatch(outside::containsKey)
        && rows >= 4;
  }
}

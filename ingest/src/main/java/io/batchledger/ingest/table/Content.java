package io.batchledger.ingest.table;

import io.batchledger.ingest.text.Units;
import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a column's cells show it to be, whatever its heading says. Readers go by it to propose a
 * role, and the checks to doubt a column that was left without one.
 */
public enum Content {
  SIGNS("holds signs, which change what a value says"),
  UNITS("holds units"),
  QUALITIES("holds words of quality"),
  VERDICTS("holds verdicts, and not all of them pass"),
  HIGH_OR_LOW("holds flags that may mark results as too high or too low"),
  LIMITS("holds limits");

  private static final Pattern SIGN =
      Pattern.compile("(?i)[<>≤≥]=? ?\\p{L}{0,4}|=|eq|lt|gt|le|ge|(less|greater|more) than");
  private static final Pattern QUALITY =
      Pattern.compile(
          "(?i)(good|bad|uncertain|gut|schlecht|questionable|substituted|suspect|invalid)(\\P{L}.*|(?-i:\\p{Lu}).*)?");
  private static final Pattern FAILED =
      Pattern.compile(
          "(?i)fail(ed|s)?|oos|out of spec\\w*|rejected|n\\.?i\\.?o\\.?|nok|(does )?not (ok|conform|comply)|non[- ]?conform\\w*|entspricht nicht");
  private static final Pattern FAILED_OTHERWISE =
      Pattern.compile(
          "(?iu)no cumple|(no|não|nao|niet) conforme?|rechazado|reprovado|refusé|hors (spéc|norme)\\S*|fuera de \\S+|voldoet niet|afgekeurd|nicht (konform|bestanden|ok|in ordnung)|niezgodny|nevyhovuje|не соответствует|不合格|不適合|(?-i:NG)|[✗✘❌]");
  private static final Pattern PASSED =
      Pattern.compile(
          "(?i)pass(ed|es)?|ok|in spec\\w*|accepted|i\\.?o\\.?|conform\\w*|complies|entspricht|cumple|aprobado|aprovado|voldoet|goedgekeurd|konform|bestanden|in ordnung|zgodny|vyhovuje|соответствует|合格|適合|[✓✔✅]");
  private static final Pattern NEGATION =
      Pattern.compile("(n|no[nt]?|nicht|niet?|ne|não|nao|pas|ej|ikke|un|in|не|不)[-._/ ]*");
  private static final Pattern OUTSIDE = Pattern.compile("HH?|LL?|(?i:high|low)");
  private static final Pattern LIMIT =
      Pattern.compile(
          "(?i)(nmt|nlt|max\\.?|min\\.?|not (more|less) than|[≤≥]|[<>]=) ?-?\\d.*"
              + "|-?\\d+[.,]\\d+ ?\\S{0,6} ?([-–…±]|to|bis|\\.\\.+) ?-?\\d.*|-?\\d+ \\S{0,6} ?([-–…±]|to|bis) -?\\d.*|\\d+[-–]\\d+ ?%");

  private final String problem;

  Content(String problem) {
    this.problem = problem;
  }

  /** What such a column holds, as the end of a sentence about it. */
  public String problem() {
    return problem;
  }

  /** Whether a column with these different cells is of this kind. */
  public boolean isIn(Collection<String> cells) {
    long fitting = cells.stream().filter(this::allows).count();
    return cells.stream().anyMatch(this::isShownBy)
        && switch (this) {
          case HIGH_OR_LOW -> fitting == cells.size();
          case SIGNS, VERDICTS -> fitting * 4 >= cells.size() * 3L;
          case UNITS -> fitting * 3 >= cells.size() * 2L;
          case QUALITIES, LIMITS -> fitting * 2 >= cells.size();
        };
  }

  /** Whether such a column could hold the cell. */
  public boolean allows(String cell) {
    return switch (this) {
      case SIGNS -> SIGN.matcher(cell).matches() || cell.matches("(?i)n\\.?d\\.?|~");
      case UNITS -> Units.isUnit(cell);
      case QUALITIES -> QUALITY.matcher(cell).matches() || cell.matches("(?i)ok|valid");
      case VERDICTS -> isShownBy(cell) || PASSED.matcher(cell).matches();
      case HIGH_OR_LOW -> isShownBy(cell);
      case LIMITS -> isShownBy(cell) || cell.matches("[<>] ?\\d.*");
    };
  }

  /**
   * Whether the cell speaks for such a column. A single letter is more often a shift or a grade
   * than a unit, and "=" alone changes nothing.
   */
  public boolean isShownBy(String cell) {
    return switch (this) {
      case SIGNS -> SIGN.matcher(cell).matches() && !cell.matches("(?i)=|eq|le|ge");
      case UNITS ->
          Units.isUnit(cell)
              && cell.matches("[%gl]|.{2,}")
              && !cell.matches("[A-Z]{2}|\\p{L}+[23]|(?i)in|pm");
      case QUALITIES -> QUALITY.matcher(cell).matches();
      case VERDICTS -> isPlainFailure(cell) || FAILED_OTHERWISE.matcher(cell).matches();
      case HIGH_OR_LOW -> OUTSIDE.matcher(cell).matches();
      case LIMITS -> LIMIT.matcher(cell).matches() && !Cells.isDate(cell);
    };
  }

  /** Whether a word is another with a negation before it, as "n.OK" is. */
  public static boolean negates(String word, String other) {
    String lower = word.toLowerCase(Locale.ROOT);
    String stem = other.toLowerCase(Locale.ROOT);
    return stem.length() > 1
        && lower.endsWith(stem)
        && NEGATION.matcher(lower.substring(0, lower.length() - stem.length())).matches();
  }

  /** Whether a verdict is a word for failure that review knows as it is written. */
  public static boolean isPlainFailure(String cell) {
    return FAILED.matcher(cell).matches();
  }

  /** The sign that a cell of {@link #SIGNS} puts before a value, or null if it puts none. */
  public static @Nullable String sign(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "lt", "less than" -> "<";
      case "gt", "greater than", "more than" -> ">";
      case "le" -> "<=";
      case "ge" -> ">=";
      default ->
          cell.matches("[<>≤≥~]=? ?\\p{L}{0,4}") ? cell.replaceFirst(" ?\\p{L}*$", "") : null;
    };
  }
}

package io.batchledger.ingest.table;

import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * A role as a mapping writes it. Two roles take a word of the column after a colon: {@code
 * disposition:gut} names the verdict that passes, and {@code reversal:262} the code that reverses.
 */
public record GivenRole(Field field, @Nullable String word) {

  static GivenRole parse(String text) {
    String[] parts = text.split(":", 2);
    Field field = Field.named(parts[0]);
    String word = parts.length == 1 || parts[1].isBlank() ? null : parts[1].strip();
    if (word == null && field == Field.REVERSAL) {
      throw new RefusedException("the role reversal needs its code, as in reversal:262");
    } else if (word != null && field != Field.REVERSAL && field != Field.DISPOSITION) {
      throw new RefusedException(
          "only disposition and reversal take a word, but a role is " + Words.quote(text));
    }
    return new GivenRole(field, word);
  }

  /** Whether a cell is the word that was given with a role. */
  public static boolean matches(String word, String cell) {
    return Words.isMissing(cell) ? Words.isMissing(word) : cell.equalsIgnoreCase(word);
  }

  /** The spelling in a mapping and in {@code --column}. */
  public String written() {
    return field.mappingName() + (word == null ? "" : ":" + word);
  }
}

package io.batchledger.archive.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a person typed into a search box. Every list searches in this one way: each word must be a
 * part of the text, in any letter case and any order.
 */
public record SearchWords(List<String> words) {
  /** Also the no-break and zero-width spaces that come along with a pasted ID. */
  private static final Pattern WORD = Pattern.compile("[^\\s\\p{Z}\\p{C}]+");

  /** Bounds the size of a query. Further words are left out, which can only find more. */
  private static final int MOST = 30;

  /** No text has no words, and finds everything. */
  public static SearchWords of(@Nullable String typed) {
    return new SearchWords(
        WORD.matcher(typed == null ? "" : typed.toLowerCase(Locale.ROOT))
            .results()
            .map(MatchResult::group)
            .distinct()
            .limit(MOST)
            .toList());
  }

  public boolean isEmpty() {
    return words.isEmpty();
  }

  public boolean areIn(String text) {
    return words.stream().allMatch(text.toLowerCase(Locale.ROOT)::contains);
  }

  /**
   * SQL that is true where a column holds every word. Its parameters are added to {@code values}.
   */
  public String condition(String column, List<Object> values) {
    List<String> conditions = new ArrayList<>();
    for (String word : words) {
      // The databases lower only ASCII letters, so the word's other letters are lowered one by one.
      String lowered = "LOWER(" + column + ")";
      for (String letter :
          word.codePoints()
              .filter(c -> c > 127 && Character.isLowerCase(c))
              .distinct()
              .limit(MOST)
              .mapToObj(Character::toString)
              .toList()) {
        lowered = "REPLACE(" + lowered + ", ?, ?)";
        values.add(Character.toString(Character.toUpperCase(letter.codePointAt(0))));
        values.add(letter);
      }
      conditions.add(lowered + " LIKE ? ESCAPE '!'");
      values.add(pattern(word));
    }
    return isEmpty() ? "1 = 1" : String.join(" AND ", conditions);
  }

  /** What LIKE finds the word with, given {@code ESCAPE '!'}. */
  public static String pattern(String word) {
    return "%" + word.replaceAll("[!%_]", "!$0") + "%";
  }
}

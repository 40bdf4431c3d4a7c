package io.batchledger.ingest.text;

import io.batchledger.input.Rejections;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Compares names and keywords as people vary them. */
public final class Words {
  private static final Set<String> MISSING =
      Set.of(
          "", "na", "n/a", "#n/a", "#na", "#nv", "n.a.", "<na>", "null", "(null)", "\\n", "-", "--",
          "---", "–", "—");

  private Words() {}

  /** The letters and digits of a text, in lower case and without accents. */
  public static String key(String text) {
    StringBuilder key = new StringBuilder(text.length());
    Normalizer.normalize(text, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .codePoints()
        .filter(Character::isLetterOrDigit)
        .forEach(key::appendCodePoint);
    return key.toString();
  }

  /** The words of a heading in lower case, which marks or capitals divide: "vesselNo." has two. */
  public static List<String> in(String heading) {
    return Stream.of(heading.split("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})"))
        .map(Words::key)
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** The words of a list that spaces divide. */
  public static List<String> list(String words) {
    return List.of(words.split(" ", -1));
  }

  /** Whether a cell says that there is no value. */
  public static boolean isMissing(String cell) {
    char last = cell.isEmpty() ? ' ' : cell.charAt(cell.length() - 1);
    return cell.length() <= 6
        && (last < '0' || last > '9')
        && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** A cell for a message. */
  public static String quote(String cell) {
    return "\"" + Rejections.shorten(cell, 60) + "\"";
  }
}

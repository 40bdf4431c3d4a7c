package io.batchledger.review.limits;

import io.batchledger.review.entry.Fields;
import org.jspecify.annotations.Nullable;

/**
 * A name in which {@code *} stands for any text and {@code ?} for one character. Case is ignored.
 */
public final class NamePattern {
  private final String pattern;

  public NamePattern(String pattern) {
    this.pattern = Fields.fold(pattern);
  }

  /** It goes back only to the last star, so that no pattern can take exponential time. */
  public boolean matches(@Nullable String name) {
    if (name == null) {
      return false;
    }
    String text = Fields.fold(name);
    int at = 0;
    int star = -1;
    int resume = 0;
    for (int i = 0; i < text.length(); ) {
      if (at < pattern.length() && pattern.charAt(at) == '*') {
        star = at++;
        resume = i;
      } else if (at < pattern.length()
          && (pattern.charAt(at) == '?' || pattern.charAt(at) == text.charAt(i))) {
        at++;
        i++;
      } else if (star >= 0) {
        at = star + 1;
        i = ++resume;
      } else {
        return false;
      }
    }
    return pattern.chars().skip(at).allMatch(rest -> rest == '*');
  }
}

package io.batchledger.review.history;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the texts that inputs brought whole, and still bounds the size of a review: only after some
 * thousand pages of long texts are further ones shortened.
 */
final class TextAllowance {
  private long characters = 8_000_000;

  /** The texts of all children of that name as one, never shortened. */
  static @Nullable String whole(Element element, String name) {
    String text = String.join(" ", Fields.texts(element, name));
    return text.isEmpty() ? null : text;
  }

  String take(String text) {
    String brief = Wording.brief(text);
    if (brief.equals(text) || text.length() > characters) {
      return brief;
    }
    characters -= text.length();
    return text;
  }
}

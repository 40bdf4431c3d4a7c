package io.batchledger.batchml.record;

import io.batchledger.batchml.xml.Element;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a signature or a reviewer's comment says beyond the fields that V0600 gives it. Each fact is
 * one {@code Description} of the entry, such as {@code Outcome: deviation}.
 */
public enum ReviewLabel {
  /** The release of the checks whose findings the person saw. */
  CHECKS("Checks"),
  /** The ID of a finding that a signature covers. */
  FINDING("Finding"),
  /** A digest of the finding as it read when it was given this disposition. */
  FINDING_DIGEST("Finding digest"),
  OUTCOME("Outcome"),
  REFERENCE("Reference"),
  /** The printed name of a comment's author. */
  NAME("Name");

  private final String start;

  ReviewLabel(String label) {
    start = label + ": ";
  }

  /** The text of the Description. */
  public String line(Object value) {
    return start + value;
  }

  public List<String> all(List<Element> descriptions) {
    return descriptions.stream()
        .map(Element::value)
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .toList();
  }

  public @Nullable String first(List<Element> descriptions) {
    return all(descriptions).stream().findFirst().orElse(null);
  }
}

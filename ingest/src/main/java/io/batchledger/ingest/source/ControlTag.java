package io.batchledger.ingest.source;

import java.util.List;
import java.util.Map;

/**
 * A tag that a mapping's {@code units} names as a unit's batch ID, state or phase.
 *
 * @param names what to call its values, such as {@code 10: Charge}
 * @param none the values that mean no batch or no phase
 */
public record ControlTag(
    String tag, String equipment, ControlRole role, Map<String, String> names, List<String> none) {
  /** The text of a reading that shows empty text, since a reading with no text is no reading. */
  public static final String EMPTY = "\"\"";

  /** Whether the mapping says what this value means. */
  public boolean lists(String value) {
    return names.containsKey(value) || none.contains(value);
  }

  /** The batch, state or phase that a value stands for; empty text for none. */
  public String meaning(String value) {
    // A controller may pad its numbers, and 000 is no batch where 0 is none.
    String listed = lists(value) ? value : value.replaceFirst("^0+(?=\\d+$)", "");
    return names.getOrDefault(listed, none.contains(listed) || value.equals(EMPTY) ? "" : value);
  }
}

package io.batchledger.catalog.specification;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Gives a severity to the alarms that it fits.
 *
 * @param match a pattern for an alarm's name or message
 * @param group whether all that it fits make one finding with a count
 */
public record AlarmRule(String match, SeverityLevel severity, boolean group) {
  /** Its keys other than {@code match}, each with its value as a file has it. */
  public Map<String, String> keys() {
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put("severity", severity.code());
    if (group) {
      keys.put("group", "true");
    }
    return keys;
  }
}

package io.batchledger.ingest.source;

import io.batchledger.ingest.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A reading that a user has confirmed: the columns that a table must have, and the options to read
 * it with, which give each of them its role.
 */
public record Pin(List<String> columns, Options options) {

  /**
   * The options for a table with these columns. Refuses a table that no pin fits, and names how it
   * differs from the nearest.
   *
   * @param numbered whether the table has no header, so that empty last columns do not show
   */
  public static Options select(List<Pin> pins, List<String> names, boolean numbered) {
    for (Pin pin : pins) {
      int compared = numbered ? Math.min(names.size(), pin.columns.size()) : pin.columns.size();
      if (pin.columns.subList(0, compared).equals(names)) {
        return pin.options;
      }
    }
    Pin nearest =
        Collections.min(
            pins,
            Comparator.comparing(
                pin -> without(names, pin.columns).size() + without(pin.columns, names).size()));
    throw new RefusedException(
        "its columns differ from those that the mapping pins: "
            + nearest.difference(names)
            + "; if the change is meant, read the file without the mapping and save that again");
  }

  private String difference(List<String> names) {
    List<String> differences = new ArrayList<>();
    List<String> added = without(names, columns);
    List<String> lacking = without(columns, names);
    if (!added.isEmpty()) {
      differences.add("it also has " + quoted(added));
    }
    if (!lacking.isEmpty()) {
      differences.add("it lacks " + quoted(lacking));
    }
    if (!differences.isEmpty()) {
      return String.join(", and ", differences);
    }
    int at = Arrays.mismatch(names.toArray(), columns.toArray());
    return Words.quote(names.get(at)) + " stands in the place of " + Words.quote(columns.get(at));
  }

  private static List<String> without(List<String> names, List<String> others) {
    Set<String> known = Set.copyOf(others);
    return names.stream().filter(name -> !known.contains(name)).toList();
  }

  private static String quoted(List<String> names) {
    return names.stream().limit(20).map(Words::quote).collect(Collectors.joining(", "))
        + (names.size() > 20 ? " and " + (names.size() - 20) + " more" : "");
  }
}

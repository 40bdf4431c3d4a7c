package io.batchledger.archive.packing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A list with few distinct items, as a table of those and one character for each item.
 *
 * <p>The table's first and commonest item is {@code #}, the next {@code $}, and so on through
 * Unicode, so that UTF-8 gives the common ones a single byte. {@code !} stands for eight {@code #}.
 */
record CodedColumn<T>(List<T> table, String codes) {
  /** Keeps every code far below the surrogates. */
  static final int MOST_ITEMS = 10_000;

  private static final char FIRST_CODE = '#';
  private static final String RUN = "########";
  private static final String RUN_CODE = "!";

  private static final class Tally {
    int count;
    char code;
  }

  static <T> CodedColumn<T> of(List<T> items) {
    Map<T, Tally> distinct = new LinkedHashMap<>();
    List<Tally> tallies = new ArrayList<>(items.size());
    for (T item : items) {
      Tally tally = distinct.computeIfAbsent(item, unused -> new Tally());
      tally.count++;
      tallies.add(tally);
    }
    List<T> table = new ArrayList<>();
    distinct.entrySet().stream()
        .sorted(Comparator.comparingInt(each -> -each.getValue().count))
        .forEachOrdered(
            each -> {
              each.getValue().code = (char) (FIRST_CODE + table.size());
              table.add(each.getKey());
            });
    StringBuilder codes = new StringBuilder(items.size());
    tallies.forEach(tally -> codes.append(tally.code));
    return new CodedColumn<>(table, codes.toString().replace(RUN, RUN_CODE));
  }

  /** Throws {@link IndexOutOfBoundsException} for a code that the table lacks. */
  List<T> items() {
    String each = codes.replace(RUN_CODE, RUN);
    List<T> items = new ArrayList<>(each.length());
    for (int i = 0; i < each.length(); i++) {
      items.add(table.get(each.charAt(i) - FIRST_CODE));
    }
    return items;
  }
}

package io.batchledger.ingest.source;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a reader takes one table: what its rows are, and the role of every column.
 *
 * @param part the sheet or section that holds the table, or nothing if it is the whole file
 * @param rows what the rows are, as {@code --as} says it; null if a refusal came before that
 * @param headerLine the line that names the columns, or 0 if none does
 * @param shown the options that the table's own cells settled, such as the order of its dates
 */
public record Proposal(
    String part,
    @Nullable String rows,
    long headerLine,
    List<ColumnRole> columns,
    Map<String, String> shown) {

  /**
   * One column.
   *
   * @param name what names it and no other in a mapping: its heading, as in "pH #2" where that
   *     repeats, or its number where it has none
   * @param role a role as a mapping spells it; null if a refusal came before it had one
   * @param cells what it holds in the first few rows
   */
  public record ColumnRole(String name, @Nullable String role, List<String> cells) {}

  /** Every column under its role, such as "time: Date; reading: Temp, RH". */
  String describe() {
    Map<String, List<String>> names = new LinkedHashMap<>();
    for (ColumnRole column : columns) {
      names.computeIfAbsent(column.role(), role -> new ArrayList<>()).add(column.name());
    }
    return names.entrySet().stream()
        .map(role -> role.getKey() + ": " + String.join(", ", role.getValue()))
        .collect(
            Collectors.joining(
                "; ", part.isEmpty() ? "columns as " : "columns of " + part + " as ", ""));
  }
}

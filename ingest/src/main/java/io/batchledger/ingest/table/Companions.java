package io.batchledger.ingest.table;

import io.batchledger.ingest.source.RefusedException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * In a wide table, the columns that say something about a column of values: its unit, sign or
 * limits. Each belongs to the column whose name its own begins with, and else to its neighbour.
 */
public final class Companions {
  private final Map<Integer, Map<Field, Column>> byOwner = new HashMap<>();

  /**
   * Takes each of the {@code roles}' columns for its role, if one of the {@code owners} fits it.
   */
  public Companions(Columns columns, List<Column> owners, Map<Column, Field> roles) {
    List<Column> numbers =
        owners.stream()
            .filter(
                owner ->
                    columns.cells(owner).isEmpty()
                        || columns.cells(owner).stream().anyMatch(cell -> Measure.of(cell) != null))
            .toList();
    roles.forEach(
        (column, role) -> {
          Column named = namedBy(column, owners);
          List<Column> own =
              named != null
                  ? List.of(named)
                  : beside(column, role, numbers.isEmpty() ? owners : numbers);
          if (own.isEmpty() || own.stream().anyMatch(owner -> of(owner, role) != null)) {
            throw new RefusedException(
                0,
                columns.doubt(
                    column,
                    "holds " + role.meaning() + ", but of no column that can be told",
                    Field.SKIP));
          }
          own.forEach(
              owner ->
                  byOwner
                      .computeIfAbsent(owner.index(), index -> new EnumMap<>(Field.class))
                      .put(role, column));
          columns.take(column, role);
        });
  }

  /** The column whose name starts this one's, as "Assay" does "Assay LSL". */
  public static @Nullable Column namedBy(Column column, List<Column> owners) {
    String name = column.name();
    return owners.stream()
        .filter(
            owner ->
                name.length() > owner.name().length()
                    && !owner.name().isEmpty()
                    && name.regionMatches(true, 0, owner.name(), 0, owner.name().length())
                    && !Character.isLetterOrDigit(name.charAt(owner.name().length())))
        .max(Comparator.comparing(owner -> owner.name().length()))
        .orElse(null);
  }

  /** A sign stands before its value, and all else after. A unit before all values is for all. */
  private static List<Column> beside(Column column, Field role, List<Column> owners) {
    List<Column> left = owners.stream().filter(owner -> owner.index() < column.index()).toList();
    List<Column> right = owners.stream().filter(owner -> owner.index() > column.index()).toList();
    if (left.isEmpty() || (role == Field.QUALIFIER && !right.isEmpty())) {
      return role == Field.UNIT
          ? right.stream().filter(owner -> owner.unit() == null).toList()
          : right.stream().limit(1).toList();
    }
    return List.of(left.get(left.size() - 1));
  }

  /** The column that has this role for a column of values, or null. */
  public @Nullable Column of(Column owner, Field role) {
    return byOwner.getOrDefault(owner.index(), Map.of()).get(role);
  }
}

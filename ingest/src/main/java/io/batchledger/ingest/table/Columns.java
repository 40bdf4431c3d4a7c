package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Options;
import io.batchledger.ingest.source.Proposal;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.text.Numeral;
import io.batchledger.ingest.text.Words;
import io.batchledger.input.Rejections;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table's columns and their roles. A reader proposes its reading by taking columns, each for one
 * role. A column that the options give a role can be taken for that role only, whatever its heading
 * says.
 */
public final class Columns {
  /** Stands for an empty cell after a role, as in {@code disposition:-}. */
  public static final String BLANK = "-";

  private static final Pattern SAMPLE_NAME =
      Pattern.compile("(lab|lims)?sample(name|id|ident[a-z]*|label|ref[a-z]*)\\d*");

  private final List<Column> all;
  private final List<Column> free = new ArrayList<>();
  private final Set<Column> shared = new HashSet<>();
  private final List<String> keys;
  private final List<String> names = new ArrayList<>();

  /** By column number, the roles that the options give, the strongest first. */
  private final Map<Integer, Field> given = new LinkedHashMap<>();

  /** By column number, the roles that the reader has taken columns for. */
  private final Map<Integer, Field> roles = new HashMap<>();

  /** By column number, the word after a role, as in {@code reversal:262}. */
  private final Map<Integer, String> words = new HashMap<>();

  /** The numbers of the columns that are notes whatever they hold. */
  private final Set<Integer> anyNotes = new HashSet<>();

  private final Map<Integer, List<String>> firstCells = new HashMap<>();
  private final Map<Integer, Set<String>> differentCells = new HashMap<>();
  private final List<Row> sample;

  Columns(
      List<Column> all,
      boolean numbered,
      List<Row> sample,
      Options options,
      Consumer<String> notes) {
    this.all = List.copyOf(all);
    this.sample = sample;
    keys = all.stream().map(Column::key).toList();
    Map<String, Integer> seen = new HashMap<>();
    for (Column column : all) {
      String name =
          numbered || column.heading().isEmpty()
              ? String.valueOf(column.index() + 1)
              : column.heading();
      int count = seen.merge(name, 1, Integer::sum);
      names.add(count == 1 ? name : name + " #" + count);
    }
    free.addAll(all);
    GivenRoles.apply(this, options, notes);
    if (!free.isEmpty() && UnnamedColumns.isRowNumber(free.get(0), sample)) {
      take(free.get(0), Field.SKIP);
      notes.accept("the first column skipped, as it numbers the rows");
    }
  }

  /** The word that the options give with a column's role, or null. */
  public @Nullable String wordOf(Column column) {
    return words.get(column.index());
  }

  /** Records that a column is a note whatever it holds, for a mapping that is saved. */
  public void keepAsNote(Column column) {
    anyNotes.add(column.index());
  }

  public boolean isKeptAsNote(Column column) {
    return anyNotes.contains(column.index());
  }

  void give(Column column, GivenRole role) {
    if (!isGiven(column)) {
      Optional.ofNullable(role.word()).ifPresent(word -> words.put(column.index(), word));
      if (role.field() == Field.ANY_NOTE) {
        keepAsNote(column);
      }
    }
    give(column, role.field() == Field.ANY_NOTE ? Field.NOTE : role.field());
  }

  void give(Column column, Field role) {
    given.putIfAbsent(column.index(), role);
    free.remove(column);
  }

  /** Every column, from left to right. */
  public List<Column> all() {
    return all;
  }

  /** What names a column, and no other, in a mapping or in {@code --column}. */
  public String nameOf(Column column) {
    return names.get(column.index());
  }

  /** The role that a column has been taken for, or null. */
  public @Nullable Field roleOf(Column column) {
    return roles.get(column.index());
  }

  /** The columns that have been taken for a role. */
  public List<Column> withRole(Field role) {
    return all.stream().filter(column -> roleOf(column) == role).toList();
  }

  /** Whether the options give a column its role, so that it is not in doubt. */
  public boolean isGiven(Column column) {
    return given.containsKey(column.index());
  }

  /** The columns that the options give a role, and that the reader has not taken yet. */
  public List<Column> given(Field role) {
    return all.stream()
        .filter(column -> given.get(column.index()) == role && roleOf(column) == null)
        .toList();
  }

  /** The column that a user names, in any letter case and with or without its unit. */
  public @Nullable Column lookUp(String name) {
    String key = Words.key(name);
    return Stream.<Predicate<Column>>of(
            column -> nameOf(column).equals(name),
            column -> column.heading().equals(name),
            column -> column.name().equalsIgnoreCase(name),
            column ->
                !key.isEmpty()
                    && (keys.get(column.index()).equals(key)
                        || Words.key(column.heading()).equals(key)),
            column -> name.equals(String.valueOf(column.index() + 1)))
        .flatMap(test -> all.stream().filter(test))
        .findFirst()
        .orElse(null);
  }

  /** As {@link #lookUp}, but refuses a name that no column has. */
  Column named(String name, String option) {
    Column column = lookUp(name);
    if (column == null) {
      throw new RefusedException(
          option + " names " + Words.quote(name) + ", but its columns are " + Column.list(all));
    }
    return column;
  }

  /** The column that the options give a field. */
  public @Nullable Column mapped(Field field) {
    return given.entrySet().stream()
        .filter(entry -> entry.getValue() == field)
        .map(entry -> all.get(entry.getKey()))
        .findFirst()
        .orElse(null);
  }

  /** The column for a field among those that have no role yet. */
  public @Nullable Column find(Field field) {
    Column column = mapped(field);
    if (column != null) {
      return roleOf(column) == null ? column : null;
    }
    column = find(field.headings());
    // "Unit" is a unit of measure in some exports, and ISA-88's unit in others.
    if (field == Field.UNIT && column != null && UnitHeading.namesEquipment(this, column)) {
      return find(field.headings().subList(1, field.headings().size()));
    } else if (field == Field.SAMPLE
        && (column == null
            || (column.key().equals("sample")
                && mostly(column, cell -> cell.matches("\\d\\d?"))))) {
      // Beside a sample's name, a small number is only its place in the run.
      return free.stream()
          .filter(other -> SAMPLE_NAME.matcher(keys.get(other.index())).matches())
          .findFirst()
          .orElse(column);
    } else if (field == Field.EQUIPMENT && column == null) {
      Column unit = find(List.of("unit"));
      return unit != null && UnitHeading.namesEquipment(this, unit) ? unit : null;
    }
    return column;
  }

  /** The free column with the first of these keys that any has. */
  public @Nullable Column find(List<String> wanted) {
    return wanted.stream()
        .flatMap(key -> free.stream().filter(column -> keys.get(column.index()).equals(key)))
        .findFirst()
        .orElse(null);
  }

  public boolean has(Field field) {
    return find(field) != null;
  }

  /** Whether there is a column for each of these keys, whatever its role. */
  public boolean hasAll(String wanted) {
    return keys.containsAll(Words.list(wanted));
  }

  /** Whether there is a column for any of these keys, whatever its role. */
  public boolean hasAny(String wanted) {
    return Words.list(wanted).stream().anyMatch(keys::contains);
  }

  /** Gives a field its column, which no other field can then have. */
  public @Nullable Column take(Field field) {
    return take(find(field), field);
  }

  /**
   * Takes for a role the column that the options give it, or else the first that has one of these
   * keys, which spaces divide.
   */
  public @Nullable Column take(String wanted, Field role) {
    return take(given(role).isEmpty() ? find(Words.list(wanted)) : given(role).get(0), role);
  }

  /** Takes a column for a role, in place of any that it had. */
  public @Nullable Column take(@Nullable Column column, Field role) {
    if (column != null) {
      free.remove(all.get(column.index()));
      roles.put(column.index(), role);
    }
    return column;
  }

  /**
   * As {@link #take(Field)}, but leaves a column of numbers that merely has such a heading, as a
   * tag "Reactor" may.
   */
  public @Nullable Column takeText(Field field) {
    Column column = find(field);
    return column != null && (mapped(field) != null || !mostly(column, Numeral::is))
        ? take(column, field)
        : null;
  }

  /** Lets a column be a part of the batch's ID: it may still get a role, but is no tag or test. */
  void share(Column column) {
    shared.add(column);
  }

  /** The columns that are free, or that the options give this role and nobody has taken. */
  public List<Column> restOr(Field role) {
    return Stream.concat(rest().stream(), given(role).stream())
        .sorted(Comparator.comparing(Column::index))
        .toList();
  }

  /** The columns that have no role yet, without those that have neither a heading nor a cell. */
  public List<Column> rest() {
    return free.stream()
        .filter(column -> !shared.contains(column))
        .filter(column -> !column.heading().isEmpty() || !cells(column).isEmpty())
        .toList();
  }

  /** Whether a column is a part of a pattern, such as that of the batch's ID. */
  public boolean isShared(Column column) {
    return shared.contains(column);
  }

  /**
   * Takes for a role the {@link #rest}, and the columns that the options give it or one of the
   * {@code further} roles. Each then has a name of its own: a second "pH" is "pH #2".
   */
  public List<Column> takeRest(Field role, Field... further) {
    Map<String, Integer> seen = new HashMap<>();
    List<Column> rest = new ArrayList<>();
    free.removeAll(shared);
    List<Column> taken = new ArrayList<>(free);
    taken.addAll(given(role));
    Stream.of(further).map(this::given).forEach(taken::addAll);
    taken.sort(Comparator.comparing(Column::index));
    for (Column column : taken) {
      roles.put(column.index(), given.getOrDefault(column.index(), role));
      String name = column.name().isEmpty() ? "Column " + (column.index() + 1) : column.name();
      int count = seen.merge(name, 1, Integer::sum);
      rest.add(column.withName(count == 1 ? name : name + " #" + count));
    }
    free.clear();
    return rest;
  }

  /** The first cells of a column that hold something. */
  public List<String> cells(Column column) {
    return firstCells.computeIfAbsent(
        column.index(),
        index ->
            sample.stream()
                .filter(row -> row.fault() == null)
                .map(column::in)
                .filter(cell -> !Words.isMissing(cell))
                .limit(50)
                .toList());
  }

  /** The different cells of a column in all the first rows, up to 100 of them. */
  public Set<String> different(Column column) {
    return differentCells.computeIfAbsent(
        column.index(),
        index ->
            sample.stream()
                .filter(row -> row.fault() == null)
                .map(column::in)
                .filter(cell -> !Words.isMissing(cell))
                .distinct()
                .limit(100)
                .collect(Collectors.toSet()));
  }

  /** Whether a column's cells show what it holds, under a heading that does not say otherwise. */
  public boolean shows(Column column, Content content) {
    return !isGiven(column)
        && (content == Content.SIGNS || !Field.isHeading(column.heading()))
        && content.isIn(different(column));
  }

  /** The column for a field, or else the only one left whose cells show such content. */
  public @Nullable Column find(Field field, Content content) {
    List<Column> shown = rest().stream().filter(column -> shows(column, content)).toList();
    return has(field) || shown.size() != 1 ? find(field) : shown.get(0);
  }

  /** Whether half or more of a column's first cells pass a test. */
  public boolean mostly(Column column, Predicate<String> test) {
    return Cells.mostly(cells(column), test);
  }

  /** A doubt about a column, which one of these roles would settle. */
  public Doubt doubt(Column column, String problem, Field... choices) {
    String name = nameOf(column);
    return new Doubt(
        "column " + name + " " + problem,
        name,
        Doubt.COLUMN,
        Stream.of(choices)
            .map(role -> new Doubt.Choice(name + "=" + role.mappingName(), role.meaning()))
            .toList());
  }

  /**
   * Every column with its role.
   *
   * @param whole whether the reader has taken all that it wants, so that the others are skipped
   */
  List<Proposal.ColumnRole> describe(boolean whole) {
    List<Proposal.ColumnRole> described = new ArrayList<>();
    for (Column column : all) {
      Field role =
          roles.getOrDefault(column.index(), whole ? Field.SKIP : given.get(column.index()));
      List<String> cells =
          sample.stream().limit(5).map(row -> Rejections.shorten(column.in(row), 60)).toList();
      String written =
          role == null
              ? null
              : new GivenRole(isKeptAsNote(column) ? Field.ANY_NOTE : role, wordOf(column))
                  .written();
      described.add(new Proposal.ColumnRole(nameOf(column), written, cells));
    }
    return described;
  }
}

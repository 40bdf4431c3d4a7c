package io.batchledger.ingest.table;

import io.batchledger.ingest.source.Glob;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Gives columns the roles that the options name, the strongest option first. */
final class GivenRoles {
  private GivenRoles() {}

  static void apply(Columns columns, Options options, Consumer<String> notes) {
    for (Option option : List.of(Option.BATCH_COLUMN, Option.TIME_COLUMN)) {
      String name = options.get(option);
      if (name != null) {
        columns.give(
            columns.named(name, "--" + option.key()),
            option == Option.TIME_COLUMN ? Field.TIME : Field.BATCH);
      }
    }
    List<String> absent = new ArrayList<>();
    options
        .columns()
        .forEach(
            (name, role) -> {
              GivenRole parsed = GivenRole.parse(role);
              Optional.ofNullable(columns.lookUp(name))
                  .ifPresentOrElse(column -> columns.give(column, parsed), () -> absent.add(name));
            });
    for (String pattern : options.skip()) {
      Column named = columns.lookUp(pattern);
      List<Column> matching =
          columns.all().stream()
              .filter(column -> column.equals(named) || Glob.matches(pattern, column.heading()))
              .toList();
      matching.forEach(column -> columns.give(column, Field.SKIP));
      if (matching.isEmpty()) {
        absent.add(pattern);
      }
    }
    // A control tag says when a batch held its unit, and not whose the row is.
    columns.all().stream()
        .filter(column -> options.controlTag(column.name()) != null)
        .forEach(column -> columns.give(column, Field.READING));
    options.lots().keySet().stream()
        .filter(name -> columns.lookUp(name) == null)
        .forEach(absent::add);
    if (!columns.given(Field.SKIP).isEmpty()) {
      notes.accept("columns skipped: " + Column.list(columns.given(Field.SKIP)));
    }
    if (!absent.isEmpty()) {
      notes.accept("the mapping names columns that it lacks: " + String.join(", ", absent));
    }
  }
}

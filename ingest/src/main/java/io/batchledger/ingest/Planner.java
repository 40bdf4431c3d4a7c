package io.batchledger.ingest;

import io.batchledger.ingest.check.Checks;
import io.batchledger.ingest.event.BatchTable;
import io.batchledger.ingest.event.EventTable;
import io.batchledger.ingest.event.WinccAlarms;
import io.batchledger.ingest.historian.LongReadings;
import io.batchledger.ingest.historian.WideReadings;
import io.batchledger.ingest.historian.WinccTags;
import io.batchledger.ingest.journal.Journal;
import io.batchledger.ingest.lab.Cedex;
import io.batchledger.ingest.lab.LongResults;
import io.batchledger.ingest.lab.NovaFlex;
import io.batchledger.ingest.lab.WideResults;
import io.batchledger.ingest.source.Doubt;
import io.batchledger.ingest.source.Option;
import io.batchledger.ingest.source.RefusedException;
import io.batchledger.ingest.table.Across;
import io.batchledger.ingest.table.Column;
import io.batchledger.ingest.table.Layout;
import io.batchledger.ingest.table.RowReader;
import io.batchledger.ingest.table.Sections;
import io.batchledger.ingest.table.Table;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides how the tables of one file are read, before anything is sent.
 *
 * <p>A table can be read in many ways that give well-formed inputs, and only one is true. So each
 * goes through three steps:
 *
 * <ol>
 *   <li>The first {@link Layout} that recognises it proposes a role for every column.
 *   <li>What no single cell tells, such as the order of day and month, is settled from all rows.
 *   <li>The {@link Checks}, which know no vendor, try to refute the proposal.
 * </ol>
 *
 * <p>Any of them may refuse the file with a {@link Doubt}. A role that the user has given is never
 * doubted, so following the advice always leads on.
 */
final class Planner {
  /** Exports whose columns are fixed and known, so that there is nothing to guess or to check. */
  private static final List<Layout> VENDORS =
      List.of(new Journal(), new Cedex(), new NovaFlex(), new WinccTags(), new WinccAlarms());

  /** From the layout that needs the most proof to the one that needs the least. */
  private static final List<Layout> GENERAL =
      List.of(
          new LongResults(),
          new LongReadings(),
          new BatchTable(),
          new EventTable(),
          new WideResults(),
          new WideReadings());

  /** A table, and the reader that has passed the checks. */
  record Plan(Table table, RowReader reader) {}

  private Planner() {}

  /** Plans the tables that stand below each other in one file or sheet. */
  static List<Plan> plan(List<Table> sections) throws IOException {
    List<Plan> plans = new ArrayList<>();
    for (Table section : sections) {
      try {
        plans.add(plan(Across.turn(section)));
      } catch (RefusedException e) {
        Doubt doubt = e.doubt();
        if (sections.size() == 1) {
          throw e;
        } else if (doubt != null && isAboutWholeFile(doubt, sections.size())) {
          throw e.within("the table on line " + section.headerLine(), "");
        }
        String problem =
            "it holds "
                + sections.size()
                + " tables, and that on line "
                + section.headerLine()
                + " cannot be read as it is: "
                + (doubt == null ? e.reason() : doubt.problem());
        throw new RefusedException(0, Sections.doubt(sections, problem));
      }
    }

    return plans;
  }

  /** Reads the planned tables of a file, unless they contradict each other. */
  static void read(List<Plan> plans) {
    Checks.ofTables(plans.stream().map(Plan::table).toList());
    plans.forEach(plan -> plan.table().read(plan.reader()));
  }

  /** Among many sections, a column in doubt more likely shows one that is not wanted at all. */
  private static boolean isAboutWholeFile(Doubt doubt, int sections) {
    return doubt.option().equals(Doubt.COLUMN)
        ? sections <= 3
        : Stream.of(
                Option.ZONE, Option.DATE_ORDER, Option.DECIMAL, Option.BATCH, Option.GOOD_QUALITY)
            .anyMatch(option -> option.key().equals(doubt.option()));
  }

  private static Plan plan(Table table) {
    String rows = null;
    boolean whole = false;
    try {
      table.applyPin();
      if (table.sample().isEmpty()) {
        table.out().kind("a table with no rows");
        return new Plan(table, row -> {});
      }
      Layout layout = layoutOf(table);
      rows = layout.rows();
      RowReader reader = layout.reader(table);
      whole = true;
      Checks.ofGivenRoles(table, rows);
      table.settle();
      if (GENERAL.contains(layout)) {
        Checks.ofRoles(table, rows);
      }
      table.out().table(table.proposal(rows, true));
      return new Plan(table, reader);
    } catch (RefusedException e) {
      throw e.of(table.proposal(rows, whole));
    }
  }

  private static Layout layoutOf(Table table) {
    table.requireSoundRow();
    boolean named = table.hasHeader() || !table.options().columns().isEmpty();
    if (table.hasHeader()
        || table.options().columns().keySet().stream().anyMatch(name -> name.matches("\\d+"))) {
      table.applyMapping();
    }
    Layout layout = recognising(VENDORS, table);
    if (layout != null) {
      return layout;
    } else if (!named) {
      throw new RefusedException(
          0,
          new Doubt("no row names its columns", null, Doubt.COLUMN, List.of()),
          "give each a role by its number, as in --column 1=time --column 2=reading, or give --header-row LINE");
    }
    Checks.ofHeader(table);
    layout = recognising(GENERAL, table);
    if (layout == null) {
      String problem =
          "its columns (" + Column.list(table.columns().rest()) + ") do not show what its rows are";
      throw new RefusedException(
          0, Doubt.of(Option.AS, problem, "series", "results", "events", "batches"));
    }
    return layout;
  }

  private static @Nullable Layout recognising(List<Layout> layouts, Table table) {
    String told = table.options().get(Option.AS);
    return layouts.stream()
        .filter(
            layout ->
                (told == null || told.equals(layout.rows()))
                    && layout.recognises(table, told != null))
        .findFirst()
        .orElse(null);
  }
}

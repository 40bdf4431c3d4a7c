package io.batchledger.server.specification;

import static j2html.TagCreator.button;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.option;
import static j2html.TagCreator.p;
import static j2html.TagCreator.select;
import static j2html.TagCreator.span;

import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import j2html.tags.DomContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The editor's tables: a row of fields for each item, and an empty one for the next. */
final class EditorTables {
  private static final Map<String, String> HELP =
      Map.of(
          "tests",
              "Limits are inclusive. With decimals, a result is rounded half up to that many places first.",
          "tags",
              "A name may hold * and ?. While takes a condition such as speed > 0. Durations are such as 30s, 5min or 2h.",
          "materials", "What must be consumed. Limits are on the total.",
          "steps", "What must run. Durations are such as 30s, 5min or 2h.",
          "alarms",
              "The first rule whose pattern fits an alarm's name or message gives its severity. A group is one finding with a count.");

  private int line;

  private EditorTables() {}

  static DomContent of(List<EditorRow> rows) {
    EditorTables editor = new EditorTables();
    List<DomContent> cards = new ArrayList<>();
    EditorRow.tables().forEach((table, keys) -> cards.add(editor.card(table, keys, rows)));
    return each(cards.stream());
  }

  /** Such as "Longer than" for longerThan. */
  static String caption(String key) {
    return Character.toUpperCase(key.charAt(0))
        + key.substring(1).replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT);
  }

  private DomContent card(String name, List<String> keys, List<EditorRow> rows) {
    Table table =
        new Table(
            Stream.of(
                    Stream.of("#Line", name.equals(EditorRow.ALARMS) ? "Match" : "Name"),
                    keys.stream().map(EditorTables::caption),
                    Stream.of("Remove"))
                .flatMap(Function.identity())
                .toArray(String[]::new));
    Stream.concat(
            rows.stream().filter(row -> row.table().equals(name)),
            Stream.of(new EditorRow(name, "", Map.of(), "")))
        .forEachOrdered(row -> table.row(cells(row, keys).toArray()));
    return Ui.card(
        caption(name),
        p(HELP.get(name)).withClass("muted"),
        table.or(""),
        div(button("Add a line").withType("button").withData("add", "")));
  }

  private List<DomContent> cells(EditorRow row, List<String> keys) {
    List<DomContent> cells = new ArrayList<>();
    cells.add(span(Integer.toString(++line)).withClass("line"));
    cells.add(
        Ui.all(
            control(row, "name", row.name()),
            Ui.under(row.seen().isEmpty() ? null : "Seen: " + row.seen())));
    keys.forEach(key -> cells.add(control(row, key, row.keys().getOrDefault(key, ""))));
    cells.add(
        button("×")
            .withType("button")
            .withData("remove", "")
            .attr("aria-label", "Remove this line"));
    return cells;
  }

  /**
   * A box that is not ticked would send nothing, and shift the rows below it; so flags are choices.
   */
  private static DomContent control(EditorRow row, String key, String value) {
    String name = row.table() + "." + key;
    String absent = EditorRow.flagDefault(key);
    if (absent == null && !key.equals("severity")) {
      return Forms.field(name, "text")
          .withValue(value)
          .withData("key", key)
          .attr("aria-label", caption(key));
    }
    List<String> choices =
        absent == null
            ? List.of("", "critical", "major", "minor")
            : List.of(absent, absent.equals("true") ? "false" : "true");
    return select(
            each(
                choices,
                choice ->
                    option(Map.of("true", "yes", "false", "no").getOrDefault(choice, choice))
                        .withValue(choice)
                        .withCondSelected(choice.equals(value))))
        .withName(name)
        .attr("aria-label", caption(key));
  }
}

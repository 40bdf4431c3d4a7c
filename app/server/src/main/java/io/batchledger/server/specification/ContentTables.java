package io.batchledger.server.specification;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.span;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.batchledger.catalog.specification.AlarmRule;
import io.batchledger.catalog.specification.ProductSpecification;
import io.batchledger.catalog.specification.Requirement;
import io.batchledger.catalog.specification.Section;
import io.batchledger.catalog.specification.SpecificationChange;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import j2html.tags.DomContent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A specification's content, and its difference from another, for reading. */
final class ContentTables {
  private static final Set<String> SHOWN_APART =
      Set.of(
          "label",
          "unit",
          "low",
          "high",
          "expected",
          "shortest",
          "longest",
          "required",
          "critical",
          "certificate");

  private ContentTables() {}

  static DomContent of(ProductSpecification specification) {
    return Ui.all(
        each(Stream.of(Section.values()).map(section -> items(section, specification.in(section)))),
        alarms(specification.alarms()));
  }

  static DomContent difference(ProductSpecification older, ProductSpecification newer) {
    Table table = new Table("What", "Key", "Before", "Now");
    for (SpecificationChange change : SpecificationChange.between(older, newer)) {
      table.row(
          EditorTables.caption(change.subject().substring(0, 1)) + change.subject().substring(1),
          !change.key().isEmpty()
              ? change.key()
              : change.before() == null ? Ui.pill("info", "added") : Ui.pill("warn", "removed"),
          requireNonNullElse(change.before(), "–"),
          requireNonNullElse(change.after(), "–"));
    }
    return div(Ui.card("Difference from " + older.title(), table.or("Only the version differs.")))
        .withId("difference");
  }

  private static DomContent items(Section section, List<Requirement> items) {
    Table table = new Table(EditorTables.caption(section.singular()), "Limits", "Rules", "Marks");
    for (Requirement item : items) {
      table.row(
          Ui.all(
              span(item.labelOrName()).withClass("strong"),
              Ui.under(item.label() == null ? null : item.name())),
          limits(item),
          item.keys().entrySet().stream()
              .filter(key -> !SHOWN_APART.contains(key.getKey()))
              .map(
                  key ->
                      EditorTables.caption(key.getKey()).toLowerCase(Locale.ROOT)
                          + " "
                          + key.getValue())
              .collect(joining(", ")),
          Ui.all(
              item.critical() ? Ui.pill("bad", "critical") : null,
              " ",
              item.certificate() ? Ui.pill("info", "certificate") : null,
              " ",
              item.required() ? null : Ui.pill("plain", "optional")));
    }
    return Ui.content(
        items.isEmpty() ? null : Ui.card(EditorTables.caption(section.key()), table.or("")));
  }

  private static DomContent limits(Requirement item) {
    Map<String, String> keys = item.keys();
    String low = keys.get(item.section() == Section.STEPS ? "shortest" : "low");
    String high = keys.get(item.section() == Section.STEPS ? "longest" : "high");
    String range =
        low == null
            ? (high == null ? null : "at most " + high)
            : high == null ? "at least " + low : low + " to " + high;
    String text =
        Stream.of(range, item.expected() == null ? null : "“" + item.expected() + "”")
            .filter(Objects::nonNull)
            .collect(joining("; "));
    String unit = item.unit() == null ? "" : " " + item.unit();
    return text.isEmpty() ? span("No limits").withClass("muted") : Ui.content(text + unit);
  }

  private static DomContent alarms(List<AlarmRule> rules) {
    Table table = new Table("Match", "Severity", "Findings");
    rules.forEach(
        rule ->
            table.row(
                rule.match(),
                rule.severity().code(),
                rule.group() ? "One, with a count" : "One for each alarm"));
    return Ui.content(rules.isEmpty() ? null : Ui.card("Alarms", table.or("")));
  }
}

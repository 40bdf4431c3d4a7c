package io.batchledger.server.html;

import static j2html.TagCreator.dd;
import static j2html.TagCreator.details;
import static j2html.TagCreator.dl;
import static j2html.TagCreator.dt;
import static j2html.TagCreator.summary;
import static j2html.TagCreator.text;

import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.Fields;
import j2html.tags.DomContent;
import j2html.tags.specialized.DlTag;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shows any B2MML element field by field, so that nothing in a record is out of a reviewer's sight.
 */
public final class ElementTree {
  private static final int MOST_FIELDS = 3000;
  private static final int LONGEST_TEXT = 20_000;
  private static final Set<String> REFERENCES = Set.of("RecordReference", "AssociatedEventID");

  private final Layout layout;
  private final Function<String, @Nullable Link> entries;
  private int fields;

  private ElementTree(Layout layout, Function<String, @Nullable Link> entries) {
    this.layout = layout;
    this.entries = entries;
  }

  /** The function gives the page of an EntryID, or null for none. */
  public static DomContent of(
      Element element, Layout layout, Function<String, @Nullable Link> entries) {
    ElementTree tree = new ElementTree(layout, entries);
    DomContent shown = tree.children(element, 0);
    return Ui.all(
        shown,
        tree.fields > MOST_FIELDS
            ? Ui.notice("info", "This is too large to show whole. The XML download has all of it.")
            : null);
  }

  /** {@code MaterialLotID} as "Material Lot ID". */
  public static String words(String name) {
    return name.replaceAll("(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", " ");
  }

  private DomContent children(Element element, int depth) {
    DlTag list = dl().withClass("tree");
    for (Element child : element.children()) {
      if (!child.nil() && ++fields <= MOST_FIELDS) {
        list.with(dt(words(child.name())), dd(value(child, depth)));
      }
    }
    return list;
  }

  private DomContent value(Element element, int depth) {
    if (element.children().isEmpty()) {
      return leaf(element);
    }
    if (element.children().size() <= 6
        && element.children().stream().allMatch(child -> child.children().size() <= 4)) {
      return children(element, depth + 1);
    }
    String name =
        Stream.of("EntryID", "ID", "Description")
            .map(element::textAt)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(element.children().size() + " fields");
    return details(summary(name), children(element, depth + 1))
        .withCondOpen(depth == 0 && element.children().size() < 12);
  }

  private DomContent leaf(Element element) {
    String value = element.value();
    Link target = REFERENCES.contains(element.name()) ? entries.apply(value) : null;
    if (target != null) {
      return target.labelled(value);
    }
    Instant instant =
        element.name().matches(".*(Time|TimeStamp|Date)") ? Fields.instant(value) : null;
    if (instant != null && value.matches(".*(Z|[+-]\\d\\d:\\d\\d)")) {
      return Ui.all(layout.when(instant), Ui.under(value));
    }
    return text(
        value.length() > LONGEST_TEXT
            ? value.substring(0, LONGEST_TEXT) + "… (the XML has the rest)"
            : value);
  }
}

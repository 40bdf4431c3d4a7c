package io.batchledger.server.pages.record;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.text;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.StoredEntry;
import io.batchledger.archive.StoredVersion;
import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.seal.Difference;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.series.ReadingChange;
import io.batchledger.server.html.ElementTree;
import io.batchledger.server.html.Ui;
import j2html.tags.DomContent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says what one entry's difference is: its readings, its fields, or all that it holds. */
final class DifferenceDetail {
  private static final int LINES = 20;
  private static final int CONTEXT = 60;
  private static final int LONGEST = 300;

  /** A larger entry is left to its own page. */
  private static final int MOST_BYTES = 20_000;

  private DifferenceDetail() {}

  static DomContent of(Difference difference, StoredVersion before, RecordView view) {
    boolean changed = difference.kind() == Difference.Kind.CHANGED;
    if (difference.kind() == Difference.Kind.REORDERED
        || (changed && difference.container() != Container.DATA_SETS)) {
      return fields(difference.fields());
    }
    Optional<StoredEntry> old = before.entry(difference.entryId());
    Optional<StoredEntry> now = view.stored().entry(difference.entryId());
    List<ReadingChange> readings =
        difference.container() == Container.DATA_SETS
            ? ReadingChange.between(
                old.map(StoredEntry::element).orElse(null),
                now.map(StoredEntry::element).orElse(null))
            : List.of();
    if (!readings.isEmpty()) {
      return Ui.all(
          readings(readings, view),
          fields(
              difference.fields().stream()
                  .filter(field -> !field.path().matches(".*DelimitedData|OrderedData.*"))
                  .toList()));
    }
    return changed
        ? fields(difference.fields())
        : now.or(() -> old)
            .filter(entry -> entry.xml().length <= MOST_BYTES)
            .map(entry -> ElementTree.of(entry.element(), view.layout(), view::entry))
            .orElse(Ui.under("Its own page shows the content."));
  }

  private static DomContent readings(List<ReadingChange> changes, RecordView view) {
    Map<String, Long> counts =
        changes.stream()
            .collect(
                Collectors.groupingBy(ReadingChange::kind, TreeMap::new, Collectors.counting()));
    return Ui.all(
        strong(
            counts.entrySet().stream()
                .map(count -> Wording.count(count.getValue(), "reading") + " " + count.getKey())
                .collect(Collectors.joining(", "))),
        lines(
            changes,
            change ->
                div(
                    Ui.all(
                        view.when(change.time()),
                        change.position(),
                        " " + change.tag() + ": ",
                        change.before() == null
                            ? change.after()
                            : change.before()
                                + " → "
                                + requireNonNullElse(change.after(), "nothing")))));
  }

  private static DomContent fields(List<Difference.Field> fields) {
    return lines(
        fields,
        field ->
            div(
                span(ElementTree.words(field.path()) + ": ").withClass("muted"),
                text(
                    excerpt(field.before(), field.after())
                        + " → "
                        + excerpt(field.after(), field.before()))));
  }

  private static <T> DomContent lines(List<T> items, Function<T, DomContent> line) {
    return Ui.all(
        each(items.stream().limit(LINES).map(line)),
        items.size() > LINES ? Ui.under("and " + Ui.number(items.size() - LINES) + " more") : null);
  }

  /** A long text is cut around the first place at which it differs from the other. */
  static String excerpt(@Nullable String value, @Nullable String other) {
    if (value == null) {
      return "nothing";
    }
    int[] letters = value.codePoints().toArray();
    int differs =
        other == null || letters.length <= LONGEST
            ? 0
            : Arrays.mismatch(letters, other.codePoints().toArray());
    int from = Math.max(0, differs - CONTEXT);
    int length = Math.min(LONGEST, letters.length - from);
    return (from > 0 ? "…" : "")
        + new String(letters, from, length)
        + (from + length < letters.length ? "…" : "");
  }
}

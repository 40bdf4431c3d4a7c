package io.batchledger.server.pages.record;

import static j2html.TagCreator.code;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.span;
import static j2html.TagCreator.strong;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Page;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.history.Change;
import io.batchledger.review.history.History;
import io.batchledger.review.history.Remark;
import io.batchledger.review.history.Signature;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import j2html.tags.DomContent;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Who signed, changed and said what. */
final class TrailTab {
  private static final String ATTACHED = "sha256:";

  private TrailTab() {}

  static DomContent of(RecordView view) {
    return Ui.all(
        Ui.card("Signatures", signatures(view)),
        Ui.card("Changes", changes(view)),
        Ui.card("Comments, attachments and dispositions", remarks(view)));
  }

  /** For a remark among the comments: a disposition stands there once it no longer applies. */
  static DomContent note(RecordView view, Remark remark) {
    return Ui.all(remark.finding() == null ? null : Ui.under(Remark.LAPSED), quote(view, remark));
  }

  static DomContent quote(RecordView view, Remark remark) {
    return div(
            words(remark),
            Ui.under(
                Ui.all(view.review().history().author(remark), ", ", view.when(remark.time()))))
        .withClass("quote");
  }

  private static DomContent words(Remark remark) {
    String external = requireNonNullElse(remark.externalReference(), "");
    return Ui.all(
        remark.conclusion() == null ? null : div(strong(remark.conclusion())),
        span(remark.text()).withClass("verbatim"),
        external.startsWith(ATTACHED)
            ? Ui.under(
                Link.to("/api/v1/documents", external.substring(ATTACHED.length()))
                    .with("name", remark.description())
                    .labelled(requireNonNullElse(remark.description(), "The file")))
            : null);
  }

  private static DomContent signatures(RecordView view) {
    Table table = new Table("Time", "Name", "Meaning", "Hash signed", "State");
    for (Signature signature : view.review().history().signatures()) {
      String hash = signature.signedHash();
      table.row(
          view.when(signature.time()),
          Ui.all(
              view.entry(signature.entryId()).labelled(signature.name()),
              Ui.under(signature.account())),
          signature.meaning(),
          hash == null ? null : code(hash),
          Ui.all(
              hash == null
                  ? Ui.pill("plain", "from another system")
                  : signature.outdated()
                      ? Ui.pill("warn", "outdated by a later change")
                      : Ui.pill("good", "in force"),
              Ui.under(signature.scope())));
    }
    return table.or("Nobody has signed.");
  }

  private static DomContent changes(RecordView view) {
    Listing<Change> changes = view.review().history().changes();
    Table table = new Table("Time", "Entry", "What", "Old → new", "Reason");
    for (Change change : changes.items()) {
      table.row(
          view.when(change.time()),
          view.entry(change.reference()).labelled(change.reference()),
          view.entry(change.entryId()).labelled(view.review().history().description(change)),
          each(change.fields(), field -> div(field)),
          change.reason() == null ? Ui.pill("warn", "none given") : change.reason());
    }
    return Ui.all(table.or("Nothing was changed."), RecordView.omitted(changes));
  }

  private static DomContent remarks(RecordView view) {
    History history = view.review().history();
    Page<Remark> page =
        Ui.page(
            view.request(),
            Stream.concat(
                    history.comments().items().stream(),
                    history.dispositions().values().stream().flatMap(List::stream))
                .sorted(
                    Comparator.comparing(
                            (Remark remark) -> requireNonNullElse(remark.time(), Instant.MIN))
                        .thenComparing(Remark::entryId))
                .toList(),
            200);
    Set<Remark> comments = Set.copyOf(history.comments().items());
    Map<String, String> answered = new HashMap<>();
    view.review()
        .findings()
        .forEach(
            finding ->
                answered.put(
                    finding.id(),
                    finding.kind().label() + ": " + finding.text(view.layout().times()::text)));
    Table table = new Table("Time", "Who", "About", "Text");
    for (Remark remark : page.items()) {
      table.row(
          view.when(remark.time()),
          history.author(remark),
          Ui.all(
              view.entry(remark.reference()).labelled(remark.reference()),
              remark.finding() == null
                  ? null
                  : Ui.under(
                      comments.contains(remark)
                          ? Remark.LAPSED + ": " + remark.finding()
                          : "Disposition of " + answered.get(remark.finding()))),
          words(remark));
    }
    return Ui.all(
        table.or("There are none."),
        RecordView.omitted(history.comments()),
        Ui.pager(view.request(), page.next()));
  }
}

package io.batchledger.server.pages.record;

import static j2html.TagCreator.aside;
import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.h3;
import static j2html.TagCreator.li;
import static j2html.TagCreator.p;
import static j2html.TagCreator.strong;
import static j2html.TagCreator.ul;
import static java.util.Objects.requireNonNullElse;

import io.batchledger.batchml.xml.Element;
import io.batchledger.input.Ids;
import io.batchledger.review.Review;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Severity;
import io.batchledger.review.references.Reference;
import io.batchledger.server.desk.Entries;
import io.batchledger.server.html.ElementTree;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Ui;
import io.batchledger.server.http.Problem;
import io.batchledger.server.http.Requests;
import j2html.tags.DomContent;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One entry with all its fields, what it refers to and what refers to it. */
final class EntryPage {
  private EntryPage() {}

  static DomContent of(RecordView view) throws IOException {
    String id = requireNonNullElse(Requests.text(view.request(), "id"), "record");
    Element entry = Entries.find(view.stored(), id).orElse(null);
    List<Reference> incoming = view.review().referencesTo(id);
    if (entry == null && incoming.isEmpty()) {
      throw new Problem(
          404, "version " + view.version().getVersion() + " has no entry '" + id + "'");
    }
    List<Finding> findings =
        view.review().findings().stream().filter(finding -> finding.entryId().equals(id)).toList();
    return div(
            div(
                Ui.all(
                    each(
                        findings,
                        finding ->
                            Ui.notice(
                                tone(view.review(), finding),
                                strong(finding.kind().label() + ". "),
                                finding.text(view.layout().times()::text))),
                    entry == null
                        ? Ui.card(
                            id,
                            Ui.empty(
                                "This version does not hold the entry: it was voided, or has not arrived."))
                        : Ui.card(
                            ElementTree.words(entry.name()),
                            ElementTree.of(entry, view.layout(), view::entry)))),
            aside(
                Ui.all(
                    references(view, incoming, view.review().referencesFrom(id)),
                    entry == null ? null : Ui.all(NotePanel.of(view, id), amend(view, id, entry)))))
        .withClass("columns");
  }

  private static String tone(Review review, Finding finding) {
    return review.isOpen(finding)
            || review.foundAfterDecision(finding)
            || finding.severity() == Severity.CRITICAL
        ? "warn"
        : "good";
  }

  private static DomContent references(
      RecordView view, List<Reference> incoming, List<Reference> outgoing) {
    return Ui.card(
        "References",
        incoming.isEmpty() && outgoing.isEmpty()
            ? p("None, in either direction.").withClass("muted")
            : null,
        links(
            "Refers to",
            outgoing.stream()
                .map(
                    reference ->
                        reference.resolved()
                            ? view.entry(reference.to()).labelled(reference.to())
                            : Ui.all(reference.to(), " ", Ui.pill("warn", "not in the record")))
                .toList()),
        links(
            "Referred to by",
            incoming.stream()
                .map(
                    reference ->
                        Ui.content(view.entry(reference.from()).labelled(reference.from())))
                .toList()),
        RecordView.omitted(view.review().references()));
  }

  private static @Nullable DomContent links(String heading, List<DomContent> links) {
    return links.isEmpty()
        ? null
        : Ui.all(h3(heading), ul(each(links.stream().map(item -> li(item)))));
  }

  private static @Nullable DomContent amend(RecordView view, String id, Element entry) {
    boolean whole = id.equals("record");

    if (!view.isEditable() || (!whole && Ids.isOwn(id))) {
      return null;
    }
    return Ui.card(
        "Amend",
        p("The old content stays in the audit trail, and signatures so far are outdated.")
            .withClass("muted"),
        CorrectionForm.of(view, id, entry.name()),
        whole
            ? null
            : Ui.fold(
                "Void this entry",
                view.act(
                    "voids",
                    Forms.hidden("entryId", id),
                    Forms.lines("Reason", "reason"),
                    Forms.submit("Void"))));
  }
}

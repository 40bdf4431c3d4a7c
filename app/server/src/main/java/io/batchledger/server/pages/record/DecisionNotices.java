package io.batchledger.server.pages.record;

import static j2html.TagCreator.strong;

import io.batchledger.batchml.record.RecordStatus;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.findings.Kind;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Ui;
import j2html.tags.DomContent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has happened around a record's decision, above each of its pages. */
final class DecisionNotices {
  private DecisionNotices() {}

  static DomContent of(RecordView view, List<String> pendingCatalog) {
    return Ui.all(
        rejectedBefore(view),
        foundSince(view),
        view.isLatest() && !pendingCatalog.isEmpty() ? catalog(view, pendingCatalog) : null);
  }

  private static @Nullable DomContent rejectedBefore(RecordView view) {
    return RecordStatus.isDecided(view.version().getStatus())
        ? null
        : view.review().findings().stream()
            .filter(finding -> finding.kind() == Kind.CHANGED_AFTER_REJECTION)
            .reduce((first, later) -> later)
            .map(finding -> Ui.notice("bad", strong("Rejected before. "), finding.text()))
            .orElse(null);
  }

  private static @Nullable DomContent foundSince(RecordView view) {
    int late = view.review().history().foundAfterDecision().size();
    return late == 0
        ? null
        : Ui.notice(
            "warn",
            "Newer checks give ",
            view.page("").with("show", "late").labelled(Wording.count(late, "finding")),
            " that the decision does not cover. The decision stays in force.");
  }

  private static DomContent catalog(RecordView view, List<String> items) {
    return Ui.notice(
        "info",
        strong("Catalog data has come after the decision: "),
        String.join(", ", items) + ". It is not in this record.",
        view.isEditable()
            ? Ui.fold(
                "Take it in",
                view.act(
                    "catalog",
                    Forms.lines("Reason", "reason"),
                    Forms.submit("Take it in, and outdate the signatures")))
            : null);
  }
}

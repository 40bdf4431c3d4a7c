package io.batchledger.server.pages.record;

import static j2html.TagCreator.each;
import static j2html.TagCreator.form;
import static j2html.TagCreator.text;

import io.batchledger.review.history.Remark;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Ui;
import j2html.tags.DomContent;
import java.util.List;

/**
 * The reviewers' comments and attachments on one entry or on the record, and the forms that add to
 * them.
 */
final class NotePanel {
  private static final int SHOWN = 5;

  private NotePanel() {}

  static DomContent of(RecordView view, String reference) {
    List<Remark> notes =
        view.review().history().comments().items().stream()
            .filter(
                remark ->
                    remark.reference().equals(reference) && remark.entryId().startsWith("review/"))
            .toList();
    if (notes.isEmpty() && !view.isEditable()) {
      return text("");
    }
    return Ui.card(
        "Notes",
        notes.size() > SHOWN ? view.page("trail").labelled("Earlier notes") : null,
        each(
            notes.subList(Math.max(0, notes.size() - SHOWN), notes.size()),
            remark -> TrailTab.note(view, remark)),
        view.isEditable()
            ? Ui.all(
                Ui.fold(
                    "Add a comment",
                    view.act(
                        "comments",
                        Forms.hidden("reference", reference),
                        Forms.lines("Comment", "text"),
                        Forms.submit("Save the comment"))),
                Ui.fold(
                    "Attach a file",
                    form(
                            Forms.hidden("reference", reference),
                            Forms.labelled("File", Forms.field("file", "file").isRequired()),
                            Forms.line("What it is", "text"),
                            Forms.submit("Attach"))
                        .withData("inline", "")
                        .withData("draft", "")
                        .withData(
                            "upload",
                            Link.to("/api/v1/records", view.id(), "attachments").toString())))
            : null);
  }
}

package io.batchledger.server.pages.record;

import static j2html.TagCreator.div;
import static j2html.TagCreator.each;
import static j2html.TagCreator.option;
import static j2html.TagCreator.p;
import static j2html.TagCreator.select;

import io.batchledger.review.history.Outcome;
import io.batchledger.server.html.Forms;
import io.batchledger.server.html.Ui;
import j2html.tags.DomContent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of a disposition. */
public final class DispositionForm {
  private DispositionForm() {}

  /** A choice of outcomes, in which no outcome reads as {@code none}. */
  public static DomContent outcome(String none, @Nullable String chosen) {
    return Forms.labelled(
        "Outcome",
        select(
                option(none).withValue(""),
                each(
                    List.of(Outcome.values()),
                    each ->
                        option(each.label())
                            .withValue(each.code())
                            .withCondSelected(each.code().equals(chosen))))
            .withName("outcome"));
  }

  static DomContent fields(RecordView view, String caption) {
    return Ui.all(
        Forms.lines(caption, "text"),
        div(
                outcome("None", null),
                Forms.labelled(
                    "Reference, such as a deviation's number",
                    Forms.field("outcomeReference", "text").withMaxlength("256")))
            .withClass("outcome"),
        view.examined().signatures().isEmpty()
            ? null
            : p("A disposition outdates the signatures so far. The record must then be signed again.")
                .withClass("muted"));
  }
}

package io.batchledger.server.pages.record;

import static java.util.Objects.requireNonNullElse;

import io.batchledger.archive.Page;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.limits.Verdict;
import io.batchledger.review.materials.MaterialUse;
import io.batchledger.server.html.Link;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import j2html.tags.DomContent;
import org.jspecify.annotations.Nullable;

/** What the lab measured, and what went in and came out. */
final class ResultTabs {
  private static final int ROWS = 200;

  private ResultTabs() {}

  static DomContent lab(RecordView view) {
    Page<LabResult> page = Ui.page(view.request(), view.review().results().items(), ROWS);
    Table table = new Table("Test", "Sample", "Time", "#Result", "Limits", "Verdict");
    for (LabResult result : page.items()) {
      table.row(
          Ui.all(view.entry(result.entryId()).labelled(result.test()), Ui.under(result.method())),
          result.sample(),
          view.when(result.time()),
          Wording.quantity(result.value(), result.unit()),
          result.limits(),
          verdict(result.verdict()));
    }
    return Ui.all(
        Ui.card(null, table.or("The record has no lab results.")),
        Ui.pager(view.request(), page.next()),
        RecordView.omitted(view.review().results()));
  }

  static DomContent materials(RecordView view) {
    Page<MaterialUse> page = Ui.page(view.request(), view.review().materials().items(), ROWS);
    Table table = new Table("Use", "Material", "Lot", "#Quantity", "Time", "Step", "Equipment");
    for (MaterialUse use : page.items()) {
      String lot = use.lot();
      table.row(
          view.entry(use.entryId())
              .labelled(
                  use.direction() == MaterialUse.Direction.CONSUMED ? "Consumed" : "Produced"),
          use.material(),
          lot == null ? null : Link.lot(requireNonNullElse(use.material(), ""), lot).labelled(lot),
          Wording.quantity(use.quantity(), use.unit()),
          view.when(use.time()),
          use.step(),
          use.equipment());
    }
    return Ui.all(
        Ui.card(null, table.or("The record shows no use of material.")),
        Ui.pager(view.request(), page.next()),
        RecordView.omitted(view.review().materials()),
        Link.to("/genealogy")
            .with("record", view.id())
            .labelled("Trace this batch forward and backward")
            .withClass("button"));
  }

  static @Nullable DomContent verdict(@Nullable Verdict verdict) {
    return verdict == null
        ? null
        : switch (verdict) {
          case PASS -> Ui.pill("good", "Pass");
          case FAIL -> Ui.pill("bad", "Fail");
          case UNDECIDED -> Ui.pill("warn", "Cannot be compared");
          case NO_LIMITS -> Ui.pill("plain", "No limits");
        };
  }
}

package io.batchledger.server.pages.record;

import io.batchledger.archive.Page;
import io.batchledger.reports.chart.Charts;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.Wording;
import io.batchledger.review.procedure.Plan;
import io.batchledger.review.procedure.PlannedStep;
import io.batchledger.review.procedure.Setting;
import io.batchledger.review.procedure.Span;
import io.batchledger.server.html.Table;
import io.batchledger.server.html.Ui;
import j2html.tags.DomContent;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What ran when, and how that compares with the recipe. */
final class ProcedureTabs {
  private static final int ROWS = 200;

  private ProcedureTabs() {}

  static DomContent timeline(RecordView view) {
    Listing<Span> spans = view.review().timeline();
    if (spans.total() == 0) {
      return Ui.card(null, Ui.empty("The record has no state changes or allocations to draw."));
    }
    Page<Span> page = Ui.page(view.request(), spans.items(), ROWS);
    Table table = new Table("What", "Equipment", "Start", "End", "#Duration", "Ended as");
    for (Span part : page.items()) {
      table.row(
          Ui.all(
              view.entry(part.entryId())
                  .labelled(part.name().isEmpty() ? "The batch" : part.name()),
              " ",
              part.type() == Span.Type.HOLD ? Ui.pill("warn", "hold") : null,
              part.run().isEmpty() ? null : Ui.under("Run " + part.run())),
          part.equipment(),
          view.when(part.start()),
          view.when(part.end()),
          took(part.start(), part.end()),
          part.state());
    }
    return Ui.all(
        Ui.card(
            null,
            Ui.drawing(
                Charts.timeline(
                    view.review(), view.layout().times().zone(), id -> view.entry(id).toString()))),
        Ui.card(null, table.or("Nothing ran.")),
        Ui.pager(view.request(), page.next()),
        RecordView.omitted(spans));
  }

  static DomContent recipe(RecordView view) {
    Plan plan = view.review().plan();
    if (plan == null) {
      return Ui.card(
          null, Ui.empty("The record holds no recipe, so its steps were compared with none."));
    }
    Table steps = new Table("Step", "Outcome", "#Runs", "Start", "#Duration", "Equipment");
    Table settings = new Table("Step", "Parameter", "Planned", "Limits", "Actual", "Verdict");
    for (PlannedStep step : plan.steps()) {
      String name = step.path().isEmpty() ? step.label() : step.path();
      steps.row(
          Ui.all(
              step.entryId() == null ? name : view.entry(step.entryId()).labelled(name),
              Ui.under(step.type())),
          outcome(step.outcome()),
          step.path().isEmpty() ? null : step.starts(),
          view.when(step.start()),
          took(step.start(), step.end()),
          step.equipment());
      for (Setting setting : step.settings()) {
        settings.row(
            name,
            Ui.all(setting.name(), " ", setting.critical() ? Ui.pill("info", "critical") : null),
            setting.planned(),
            setting.limits(),
            setting.actual(),
            ResultTabs.verdict(setting.verdict()));
      }
    }
    return Ui.all(
        Ui.card("Procedure", Ui.drawing(Charts.recipe(plan, id -> view.entry(id).toString()))),
        Ui.card("Planned against actual", settings.or("The recipe has no parameters.")),
        Ui.card("Steps", steps.or("The recipe has no steps.")));
  }

  private static DomContent outcome(PlannedStep.Outcome outcome) {
    return Ui.pill(
        switch (outcome) {
          case RAN -> "good";
          case ABORTED, MISSING, UNEXPECTED -> "bad";
          case NOT_TAKEN, PENDING -> "plain";
        },
        outcome.label());
  }

  private static @Nullable String took(@Nullable Instant start, @Nullable Instant end) {
    return start == null || end == null ? null : Wording.duration(Duration.between(start, end));
  }
}

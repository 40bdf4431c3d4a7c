package io.batchledger.archive.export;

import io.batchledger.review.Review;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.history.Remark;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.limits.Numbers;
import io.batchledger.review.materials.MaterialUse;
import io.batchledger.review.procedure.Span;
import io.batchledger.review.series.Reading;
import io.batchledger.review.series.Tag;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The exported tables. Their names and columns are published: add to them, and change nothing. */
final class ExportTables {
  record TagReading(Tag tag, Reading reading) {}

  record Judged(Finding finding, Optional<Remark> disposition) {}

  static final ExportTable<Review> BATCHES =
      new ExportTable<Review>("batches")
          .count("version", row -> row.summary().version())
          .text("status", row -> row.summary().status())
          .text("hash", row -> row.summary().hash())
          .text("batch_id", row -> row.summary().batchId())
          .text("lot_id", row -> row.summary().lotId())
          .text("material_id", row -> row.summary().materialId())
          .text("campaign_id", row -> row.summary().campaignId())
          .text("recipe_id", row -> row.summary().recipeId())
          .text("recipe_version", row -> row.summary().recipeVersion())
          .text("order_id", row -> row.summary().orderId())
          .time("started_at", row -> row.summary().start())
          .time("ended_at", row -> row.summary().end())
          .time("sealed_at", row -> row.summary().sealedAt())
          .count("entries", row -> row.summary().entries())
          .count("readings", row -> row.summary().readings())
          .count("findings", row -> (long) row.findings().size())
          .count("open_findings", row -> (long) row.open().size());

  static final ExportTable<Span> PHASES =
      new ExportTable<Span>("phases")
          .text("entry_id", Span::entryId)
          .text("type", span -> span.type().code())
          .text("step", Span::name)
          .text("equipment_id", Span::equipment)
          .text("run", Span::run)
          .time("started_at", Span::start)
          .time("ended_at", Span::end)
          .number(
              "seconds",
              span ->
                  span.end() == null
                      ? null
                      : Duration.between(span.start(), span.end()).toMillis() / 1000.0)
          .text("end_state", Span::state);

  static final ExportTable<PlantEvent> EVENTS =
      new ExportTable<PlantEvent>("events")
          .text("entry_id", PlantEvent::entryId)
          .time("happened_at", PlantEvent::time)
          .text("type", PlantEvent::type)
          .text("sub_type", PlantEvent::subType)
          .text("equipment_id", PlantEvent::equipment)
          .text("step", PlantEvent::element)
          .text("name", PlantEvent::name)
          .text("value_text", PlantEvent::value)
          .number("value_number", event -> Numbers.toDouble(event.value()))
          .text("previous_value", PlantEvent::previousValue)
          .text("unit", PlantEvent::unit)
          .text("message", PlantEvent::message)
          .text("person_id", PlantEvent::person)
          .text("category", PlantEvent::category)
          .text("run", PlantEvent::run);

  static final ExportTable<TagReading> READINGS =
      new ExportTable<TagReading>("readings")
          .text("equipment_id", row -> row.tag().equipment())
          .text("tag", row -> row.tag().name())
          .time("read_at", row -> row.tag().instant(row.reading().x()))
          .number("elapsed", row -> row.tag().axis() == null ? null : row.reading().x() / 1e9)
          .text("axis", row -> row.tag().axis())
          .text("value_text", row -> row.reading().text())
          .number(
              "value_number",
              row -> Double.isFinite(row.reading().value()) ? row.reading().value() : null)
          .text("unit", row -> row.tag().unit())
          .text("quality", row -> row.reading().quality());

  static final ExportTable<LabResult> RESULTS =
      new ExportTable<LabResult>("results")
          .text("entry_id", LabResult::entryId)
          .text("sample_id", LabResult::sample)
          .text("test", LabResult::test)
          .time("tested_at", LabResult::time)
          .text("value_text", LabResult::value)
          .number("value_number", result -> Numbers.toDouble(result.value()))
          .text("unit", LabResult::unit)
          .text("limits", LabResult::limits)
          .text("verdict", result -> result.verdict().code())
          .text("method", LabResult::method);

  static final ExportTable<MaterialUse> MATERIAL_USE =
      new ExportTable<MaterialUse>("material_use")
          .text("entry_id", MaterialUse::entryId)
          .text("direction", use -> use.direction().code())
          .text("material_id", MaterialUse::material)
          .text("lot_id", MaterialUse::lot)
          .number("quantity", use -> Numbers.toDouble(use.quantity()))
          .text("quantity_text", MaterialUse::quantity)
          .text("unit", MaterialUse::unit)
          .time("used_at", MaterialUse::time)
          .text("step", MaterialUse::step)
          .text("equipment_id", MaterialUse::equipment);

  static final ExportTable<Judged> FINDINGS =
      new ExportTable<Judged>("findings")
          .text("finding_id", row -> row.finding().id())
          .text("kind", row -> row.finding().kind().code())
          .text("severity", row -> row.finding().severity().code())
          .text("entry_id", row -> row.finding().entryId())
          .text("text", row -> row.finding().text())
          .time("started_at", row -> row.finding().time())
          .time("ended_at", row -> row.finding().end())
          .count("count", row -> row.finding().count())
          .text("disposition", row -> row.disposition().map(Remark::text).orElse(null))
          .text("disposition_by", row -> row.disposition().map(Remark::person).orElse(null))
          .time("disposition_at", row -> row.disposition().map(Remark::time).orElse(null))
          .text("outcome", row -> row.disposition().map(Remark::outcome).orElse(null))
          .text(
              "outcome_reference",
              row -> row.disposition().map(Remark::outcomeReference).orElse(null));

  static final List<ExportTable<?>> ALL =
      List.of(BATCHES, PHASES, EVENTS, READINGS, RESULTS, MATERIAL_USE, FINDINGS);

  private ExportTables() {}
}

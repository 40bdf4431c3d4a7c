package io.batchledger.review;

import static io.batchledger.batchml.record.Container.CHANGE_HISTORY;
import static io.batchledger.batchml.record.Container.COMMENTS;
import static io.batchledger.batchml.record.Container.CONTROL_RECIPES;
import static io.batchledger.batchml.record.Container.MASTER_RECIPES;
import static io.batchledger.batchml.record.Container.PERSONNEL_IDENTIFICATION;
import static io.batchledger.batchml.record.Container.RESOURCE_QUALIFICATIONS;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.record.EntrySource;
import io.batchledger.batchml.seal.Seal;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.specification.SealedSpecification;
import io.batchledger.review.entry.Fields;
import io.batchledger.review.entry.HeldRecord;
import io.batchledger.review.entry.Listing;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.events.Chronology;
import io.batchledger.review.events.Completeness;
import io.batchledger.review.events.Qualifications;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Draft;
import io.batchledger.review.findings.Finding;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.history.Trail;
import io.batchledger.review.lab.Lab;
import io.batchledger.review.lab.LabResult;
import io.batchledger.review.limits.Requirements;
import io.batchledger.review.materials.Balance;
import io.batchledger.review.materials.MaterialUse;
import io.batchledger.review.procedure.Course;
import io.batchledger.review.procedure.Procedure;
import io.batchledger.review.procedure.Recipes;
import io.batchledger.review.procedure.Span;
import io.batchledger.review.procedure.SpecifiedSteps;
import io.batchledger.review.references.Reference;
import io.batchledger.review.references.References;
import io.batchledger.review.series.Conditions;
import io.batchledger.review.series.Reading;
import io.batchledger.review.series.Readings;
import io.batchledger.review.series.SpecifiedTags;
import io.batchledger.review.series.Tag;
import io.batchledger.review.series.TagLimits;
import io.batchledger.review.series.Trend;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * Reviews one version. Each entry is read once, in three rounds, because the checks depend on one
 * another against document order: events are held to the recipe and the specification, and readings
 * to the steps that the events show. Only the tags that a {@code while} names are read twice.
 */
public final class Reviewer {
  private static final Set<Container> CONTEXT =
      EnumSet.of(
          CHANGE_HISTORY,
          COMMENTS,
          CONTROL_RECIPES,
          MASTER_RECIPES,
          PERSONNEL_IDENTIFICATION,
          SealedSpecification.CONTAINER,
          RESOURCE_QUALIFICATIONS);

  private static final int LISTED = 3000;

  private final EntrySource source;
  private final Rows rows;
  private final Findings findings = new Findings();
  private final Coverage.Builder coverage = new Coverage.Builder(findings);
  private final Listing.Builder<Span> timeline = new Listing.Builder<>(LISTED);
  private final Listing.Builder<LabResult> results = new Listing.Builder<>(LISTED);
  private final Listing.Builder<MaterialUse> materials = new Listing.Builder<>(LISTED);
  private final Criteria criteria = new Criteria(coverage);
  private final Recipes recipes = criteria.recipes;
  private final Chronology chronology = new Chronology();
  private final Trail trail = new Trail(findings);
  private final Qualifications qualifications = new Qualifications(findings, coverage);
  private final Completeness completeness = new Completeness(findings, coverage);
  private long entries;

  /** Whether the record shows more of the batch than that it started and ended. */
  private boolean showsWork;

  private Reviewer(EntrySource source, Rows rows) {
    this.source = source;
    this.rows = rows;
  }

  public static Review review(EntrySource record) throws IOException {
    return review(record, Rows.NONE);
  }

  public static Review review(EntrySource record, Rows rows) throws IOException {
    return new Reviewer(record, rows).run();
  }

  private Review run() throws IOException {
    Element header = source.header();
    References references = new References(header);
    read(CONTEXT, references, this::context);

    String delimiter = Criteria.delimiter(header);
    Procedure procedure = recipes.procedure(delimiter, findings, coverage);
    Requirements requirements = criteria.requirements();
    SpecifiedSteps steps = new SpecifiedSteps(requirements, delimiter, findings, coverage);
    Course course =
        new Course(procedure, findings, timeline.andThen(rows::span).andThen(steps::add));
    Balance balance = new Balance(procedure, requirements, findings, coverage);
    Conditions conditions = new Conditions(requirements);
    EventChecks events =
        new EventChecks(
            procedure,
            requirements,
            findings,
            coverage,
            event -> note(event, course),
            materials
                .andThen(rows::material)
                .andThen(balance::add)
                .andThen(use -> showsWork = true));
    readCourse(references, events, conditions);
    course.finish();
    steps.finish();

    Lab lab = new Lab(procedure, requirements, findings, coverage, this::result);
    SpecifiedTags tags = new SpecifiedTags(requirements, steps, conditions, coverage);
    Readings readings =
        new Readings(
            new TagLimits(completeness.seriesLimits(), procedure, tags, course, findings, coverage),
            course,
            findings,
            coverage,
            this::reading);
    Set<Container> rest = EnumSet.allOf(Container.class);
    rest.removeAll(CONTEXT);
    rest.removeAll(EventChecks.CONTAINERS);
    read(
        rest,
        references,
        (container, entry) -> {
          switch (container) {
            case DATA_SETS -> readings.add(entry);
            case SAMPLES -> {
              lab.add(entry);
              qualifications.sample(entry);
            }
            case NESTED_RECORD -> nested(entry);
            default -> {}
          }
        });
    Listing<Trend> trends = readings.finish();
    Conformance conformance = criteria.finish(lab.finish());

    Summary summary = summary(header, course, readings);
    balance.finish(
        summary.ended(), course.hasStates(), summary.materialId(), completeness.batchSize());
    procedure.finish(summary.ended(), course.hasStates());
    chronology.finish(summary.start(), summary.sealedAt(), findings);
    coverage.checkAnyWasHeld();
    if (summary.ended() && !showsWork) {
      findings.add(
          Draft.unchecked(
              "record",
              "empty",
              "The record holds nothing to check: no step, material, reading or result."));
    }
    recipes.checkEffective(summary.start(), findings, coverage);
    qualifications.finish(summary.start(), summary.end());
    completeness.finish(summary.ended(), recipes::holds, lab::has, readings::has);
    Listing<Reference> links = references.finish(source, findings, coverage);
    trail.finish(source, summary.status());
    List<Finding> found = findings.list();
    return new Review(
        summary,
        found,
        coverage.build(),
        conformance,
        timeline.build(
            Comparator.comparing(Span::start).thenComparing(Span::type).thenComparing(Span::name)),
        procedure.plan(),
        trends,
        results.build(),
        materials.build(),
        trail.history(source, found),
        links);
  }

  private void context(Container container, Element entry) {
    switch (container) {
      case CHANGE_HISTORY -> trail.change(entry);
      case COMMENTS -> trail.comment(entry);
      case PERSONNEL_IDENTIFICATION -> trail.manifest(entry);
      case RESOURCE_QUALIFICATIONS -> qualifications.add(entry);
      default -> criteria.add(container, entry);
    }
  }

  private void readCourse(References references, EventChecks events, Conditions conditions)
      throws IOException {
    Set<Container> round = EnumSet.copyOf(EventChecks.CONTAINERS);
    if (!conditions.isEmpty()) {
      round.add(Container.DATA_SETS);
    }
    source.forEach(
        round,
        (container, entry) -> {
          if (container == Container.DATA_SETS) {
            conditions.add(entry);
          } else {
            count(container, entry, references);
            events.add(container, entry);
          }
        });
    events.finish();
  }

  private void read(
      Set<Container> containers, References references, BiConsumer<Container, Element> visitor)
      throws IOException {
    source.forEach(
        containers,
        (container, entry) -> {
          count(container, entry, references);
          visitor.accept(container, entry);
        });
  }

  private void count(Container container, Element entry, References references) {
    entries++;
    references.add(container, entry);
    trail.entry(container, entry);
  }

  private void nested(Element record) {
    try {
      Review inner = review(new HeldRecord(record), rows);
      inner.findings().forEach(finding -> findings.addNested(inner.summary().id(), finding));
      coverage.addNested(inner.summary().id(), inner.coverage());
      showsWork = true;
      inner.results().items().forEach(results);
      inner.materials().items().forEach(materials);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void note(PlantEvent event, Course course) {
    rows.event(event);
    trail.event(event);
    completeness.add(event);
    course.add(event);
    qualifications.event(event);
    if (!event.entryId().startsWith("record/")) {
      chronology.saw(event.time(), event.entryId());
      showsWork |=
          event.element() != null
              || !Set.of("State Change", "Allocation", "Deallocation").contains(event.subType());
    }
  }

  private void reading(Tag tag, Reading reading) {
    rows.reading(tag, reading);
    chronology.saw(tag.instant(reading.x()), reading.entryId());
    showsWork = true;
  }

  private void result(LabResult result) {
    results.accept(result);
    rows.result(result);
    chronology.sawResult(result.time(), result.entryId());
    showsWork = true;
    trail.saw(result.time());
  }

  private Summary summary(Element header, Course course, Readings readings) {
    String status = Fields.textOr("", header, "RecordStatus");
    boolean ended = completeness.closed() || course.ended(status);
    Instant last = course.last() != null ? course.last() : readings.last();
    return new Summary(
        Summary.idOf(header),
        Summary.versionOf(header),
        status,
        Seal.parse(Fields.textOr("", header, "ChangeIndication")).map(Seal::hash).orElse(null),
        Fields.time(header, "LastChangedDate"),
        Fields.text(header, "BatchID"),
        Fields.text(header, "LotID"),
        Fields.text(header, "MaterialDefinitionID"),
        Fields.text(header, "CampaignID"),
        Fields.text(header, "EquipmentScope"),
        completeness.recipeId() != null ? completeness.recipeId() : recipes.id(),
        completeness.recipeVersion() != null ? completeness.recipeVersion() : recipes.version(),
        completeness.orderId(),
        course.start() != null ? course.start() : readings.first(),
        !ended ? null : course.end() != null ? course.end() : last,
        ended,
        entries,
        readings.count());
  }
}

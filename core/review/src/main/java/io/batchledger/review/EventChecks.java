package io.batchledger.review;

import io.batchledger.batchml.record.Container;
import io.batchledger.batchml.xml.Element;
import io.batchledger.review.entry.EntryIdMap;
import io.batchledger.review.entry.PlantEvent;
import io.batchledger.review.events.Alarms;
import io.batchledger.review.events.InTimeOrder;
import io.batchledger.review.events.Interventions;
import io.batchledger.review.events.Reports;
import io.batchledger.review.findings.Coverage;
import io.batchledger.review.findings.Findings;
import io.batchledger.review.limits.Requirements;
import io.batchledger.review.materials.MaterialUse;
import io.batchledger.review.procedure.Procedure;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Passes the events, in time order, to the checks that follow them, and gathers the uses of
 * materials.
 */
final class EventChecks {
  static final Set<Container> CONTAINERS =
      Set.of(
          Container.EVENTS,
          Container.OPERATIONS_PERFORMANCES,
          Container.PRODUCTION_PERFORMANCES,
          Container.WORK_PERFORMANCES);

  private final Coverage.Builder coverage;
  private final Alarms alarms;
  private final Interventions interventions;
  private final Reports reports;
  private final Consumer<PlantEvent> others;
  private final Consumer<MaterialUse> uses;
  private final InTimeOrder events;

  /** A performance sums up what the events show, which must not count twice. */
  private final EntryIdMap shown = new EntryIdMap();

  /** The others are the checks that need more than the events, and get each event first. */
  EventChecks(
      Procedure procedure,
      Requirements requirements,
      Findings findings,
      Coverage.Builder coverage,
      Consumer<PlantEvent> others,
      Consumer<MaterialUse> uses) {
    this.coverage = coverage;
    this.alarms = new Alarms(procedure, requirements, findings, coverage);
    this.interventions = new Interventions(procedure, findings);
    this.reports = new Reports(procedure, findings, coverage);
    this.others = others;
    this.uses = uses;
    this.events = new InTimeOrder(this::check);
  }

  /** Takes an entry of one of the {@link #CONTAINERS}. */
  void add(Container container, Element entry) {
    if (container == Container.EVENTS) {
      events.add(PlantEvent.of(entry));
    } else {
      events.drain();
      MaterialUse.of(container, entry).stream()
          .filter(use -> !shown.contains(use.subject()))
          .forEach(uses);
    }
  }

  void finish() {
    events.finish(coverage);
    alarms.finish();
    reports.finish();
  }

  private void check(PlantEvent event) {
    others.accept(event);
    alarms.add(event);
    interventions.add(event);
    reports.add(event);
    MaterialUse.of(event).forEach(uses.andThen(use -> shown.add(use.subject())));
  }
}

package io.batchledger.assembler.context;

import io.batchledger.avro.internal.Milestone;
import io.batchledger.avro.internal.MilestoneKind;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.order.Booking;
import io.batchledger.catalog.recipe.Recipe;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells planning what became of a request: an OperationsPerformance made of the batch's events. */
final class Performance {
  private final BatchContext.Facts facts;
  private final MilestoneSequence sequence;
  private final @Nullable Recipe recipe;
  private final RunProgress batch;

  /** Every name that a path in the recipe answers to, in lower case. */
  private final Map<String, Set<String>> names = new HashMap<>();

  /** A planned step, with the equipment that was planned for it. */
  private record Segment(String id, @Nullable String processSegment, List<String> equipment) {
    static Stream<Segment> of(Element step) {
      String process = Fields.text(step, "ProcessSegmentID");
      String id = Fields.text(step, "ID");
      List<String> equipment =
          step.children("EquipmentRequirement").stream()
              .flatMap(needed -> Fields.texts(needed, "EquipmentID").stream())
              .toList();
      return Stream.ofNullable(id != null ? id : process)
          .map(name -> new Segment(name, process, equipment));
    }
  }

  Performance(BatchContext.Facts facts, MilestoneSequence sequence, @Nullable Item master) {
    this.facts = facts;
    this.sequence = sequence;
    this.recipe = master == null ? null : Recipe.of(master.element());
    RunProgress told = RunProgress.of(sequence.of(MilestoneKind.STATE, MilestoneKind.END));
    String state = told == null ? RunProgress.RUNNING : told.state();
    boolean over = told != null && told.end() != null;
    if (over != facts.ended()) {
      state = facts.ended() ? RunProgress.COMPLETED : RunProgress.RUNNING;
    }
    List<Milestone> ends = sequence.of(MilestoneKind.END);
    this.batch =
        new RunProgress(
            state,
            told != null && told.start() != null ? told.start() : sequence.start(),
            !facts.ended()
                ? null
                : ends.isEmpty() ? sequence.last() : ends.get(ends.size() - 1).getTime());
  }

  Element of(Booking booking, @Nullable Item definition) {
    Element.Builder response =
        Element.named("OperationsResponse")
            .text("ID", facts.recordId())
            .text("OperationsRequestID", booking.orderId())
            .time("StartTime", batch.start())
            .time("EndTime", batch.end())
            .text("OperationsDefinitionID", Fields.text(booking.line(), "OperationsDefinitionID"))
            .text("ResponseState", batch.state());
    segments(booking, definition).forEach(segment -> response.add(response(segment)));
    return Element.named("OperationsPerformance")
        .text("ID", facts.recordId())
        .text(
            "OperationsScheduleID",
            booking.path().size() > 1 && !booking.isListEntry()
                ? Fields.text(booking.document(), "ID")
                : null)
        .time("StartTime", batch.start())
        .time("EndTime", batch.end())
        .text("PerformanceState", batch.state())
        .add(response.build())
        .build();
  }

  /** The request's steps; for a bare order its definition's, or else those that ran. */
  private List<Segment> segments(Booking booking, @Nullable Item definition) {
    List<Segment> segments = booking.steps().stream().flatMap(Segment::of).toList();
    if (segments.isEmpty() && definition != null) {
      segments =
          definition.element().children("OperationsSegment").stream().flatMap(Segment::of).toList();
    }
    return !segments.isEmpty()
        ? segments
        : sequence.of(MilestoneKind.STEP).stream()
            .flatMap(step -> Stream.ofNullable(step.getElement()))
            .distinct()
            .map(name -> new Segment(name, null, List.of()))
            .toList();
  }

  /**
   * A step's own states tell when it ran; where the control system reports none, the holding of its
   * equipment does.
   */
  private @Nullable Element response(Segment segment) {
    List<Milestone> timing =
        sequence.of(MilestoneKind.STEP).stream().filter(step -> isIn(step, segment)).toList();
    List<Milestone> allocations =
        sequence.of(MilestoneKind.ALLOCATION, MilestoneKind.DEALLOCATION).stream()
            .filter(
                held ->
                    isIn(held, segment)
                        || (held.getElement() == null && isOn(held, segment.equipment())))
            .toList();
    RunProgress progress = RunProgress.of(timing.isEmpty() ? allocations : timing);
    if (progress == null) {
      return null;
    }
    if (progress.end() == null && batch.end() != null) {
      progress = new RunProgress(batch.state(), progress.start(), batch.end());
    }
    List<Milestone> moves = sequence.of(MilestoneKind.CONSUME, MilestoneKind.PRODUCE);
    List<String> equipment =
        distinct(
            Stream.concat(timing.stream(), allocations.stream()).toList(),
            Milestone::getEquipmentId);
    RunProgress span = progress;
    List<Milestone> materials =
        moves.stream()
            .filter(
                move ->
                    isIn(move, segment)
                        || (move.getElement() == null
                            && isOn(move, equipment)
                            && isDuring(move, span)))
            .toList();
    List<Milestone> all = Stream.of(timing, allocations, materials).flatMap(List::stream).toList();
    Element.Builder response =
        Element.named("SegmentResponse")
            .text("ID", segment.id())
            .text("ProcessSegmentID", segment.processSegment())
            .time("ActualStartTime", span.start())
            .time("ActualEndTime", span.end())
            .text("SegmentState", span.state());
    distinct(all, Milestone::getPersonId)
        .forEach(id -> response.add(Element.named("PersonnelActual").text("PersonID", id).build()));
    equipment.forEach(
        id -> response.add(Element.named("EquipmentActual").text("EquipmentID", id).build()));
    return response.addAll(materials.stream().map(Performance::material).toList()).build();
  }

  private boolean isIn(Milestone milestone, Segment segment) {
    String path = milestone.getElement();
    return path != null
        && Stream.concat(Stream.of(segment.id()), Stream.ofNullable(segment.processSegment()))
            .map(Performance::fold)
            .anyMatch(names.computeIfAbsent(path, this::namesOf)::contains);
  }

  private Set<String> namesOf(String path) {
    Stream<String> written =
        Stream.of(path.split("\\\\", -1)).flatMap(part -> Recipe.spellings(part.strip()).stream());
    Stream<String> known =
        recipe == null
            ? Stream.of()
            : recipe.find(path).stream()
                .flatMap(element -> Stream.of(element.id(), element.name()));
    return Stream.concat(written, known).map(Performance::fold).collect(Collectors.toSet());
  }

  private static boolean isOn(Milestone milestone, List<String> equipment) {
    return milestone.getEquipmentId() != null
        && !Collections.disjoint(EquipmentLookup.idsOf(milestone.getEquipmentId()), equipment);
  }

  private static boolean isDuring(Milestone milestone, RunProgress span) {
    Instant time = milestone.getTime();
    return time != null
        && span.start() != null
        && !time.isBefore(span.start())
        && (span.end() == null || time.isBefore(span.end()));
  }

  private static List<String> distinct(
      List<Milestone> milestones, Function<Milestone, @Nullable String> field) {
    return milestones.stream()
        .flatMap(milestone -> Stream.ofNullable(field.apply(milestone)))
        .distinct()
        .toList();
  }

  private static Element material(Milestone move) {
    return Element.named("MaterialActual")
        .text("MaterialDefinitionID", move.getMaterialId())
        .text("MaterialLotID", move.getLotId())
        .text("MaterialUse", move.getKind() == MilestoneKind.CONSUME ? "Consumed" : "Produced")
        .add(
            move.getValue() == null
                ? null
                : Element.named("Quantity")
                    .text("QuantityString", move.getValue())
                    .text("UnitOfMeasure", move.getUnit())
                    .build())
        .build();
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}

package io.batchledger.simulator.plant;

import io.batchledger.avro.Alarm;
import io.batchledger.avro.BatchHeader;
import io.batchledger.avro.Comment;
import io.batchledger.avro.Correction;
import io.batchledger.avro.Event;
import io.batchledger.avro.Input;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;

/** What the batch control system and its operators report of one run. */
final class RunJournal {
  private static final String SOURCE = "dcs";
  private static final String PROCEDURAL = "Procedural Execution";
  private static final String SUPERVISOR = "sup-1";

  private final BatchRun run;
  private final Random random;
  private final List<Input> inputs = new ArrayList<>();
  private final List<Input> corrections = new ArrayList<>();

  RunJournal(BatchRun run, Random random) {
    this.run = run;
    this.random = random;
    inputs.add(
        Input.newBuilder()
            .setBatchId(run.id())
            .setBatch(
                BatchHeader.newBuilder()
                    .setOrderId(run.order)
                    .setLotId(run.lot())
                    .setMaterialId(run.product.material())
                    .setRecipeId(run.product.recipeId())
                    .setCampaignId("C-" + (10 + run.number / 40))
                    .setEquipmentScope(ResourceDocuments.SITE + "\\" + ResourceDocuments.CELL)
                    .setBatchSize(Digits.of(run.product.size * run.scale(), 0))
                    .setBatchSizeUnit("kg")
                    .setExpectedTests(Laboratory.TESTS)
                    .setExpectedTags(List.of(Historian.REACTOR_TEMPERATURE))
                    .build())
            .build());
    add(state(run.during(ProcessStage.MIXING).start(), "Idle", "Running"));
    for (ProcessStage stage : ProcessStage.values()) {
      stage(stage);
    }
    add(state(run.during(ProcessStage.PACKAGING).end(), "Running", "Complete"));
  }

  /** A raw material's lot lasts for three batches. */
  static String rawLot(String material, int batchNumber) {
    return "RM"
        + (SimulatedProduct.RAW_MATERIALS.indexOf(material) + 1)
        + "-"
        + (7101 + batchNumber / 3);
  }

  List<Input> inputs() {
    return inputs;
  }

  List<Input> corrections() {
    return corrections;
  }

  private void stage(ProcessStage stage) {
    Interval whole = run.during(stage);
    String unit = run.unit(stage).id;
    add(
        Event.newBuilder()
            .setTime(whole.start())
            .setType("Equipment")
            .setSubType("Allocation")
            .setEquipmentId(unit));
    add(
        state(whole.start(), "Idle", "Running")
            .setElement(stage.title)
            .setEquipmentId(unit)
            .setPersonId(run.operator(stage)));
    for (Phase phase : stage.phases()) {
      add(in(phase, state(run.during(phase).start(), "Idle", "Running")));
      work(phase);
      add(in(phase, state(run.during(phase).end(), "Running", "Complete")));
    }
    add(state(whole.end(), "Running", "Complete").setElement(stage.title).setEquipmentId(unit));
    add(
        Event.newBuilder()
            .setTime(whole.end())
            .setType("Equipment")
            .setSubType("Deallocation")
            .setEquipmentId(unit));
  }

  private void work(Phase phase) {
    SimulatedProduct product = run.product;
    switch (phase) {
      case CHARGE -> charge();
      case BLEND ->
          report(phase, "Viscosity", Digits.of(405 + 30 * random.nextDouble(), 0), "mPa·s");
      case RECEIVE -> {
        if (product.isSeeded()) {
          add(
              material(
                  phase,
                  0.7,
                  "Consume",
                  SimulatedProduct.A.material(),
                  run.seedLot,
                  weighed(SimulatedProduct.SEED_KILOGRAMS)));
        }
      }
      case REACT -> react();
      case COOL ->
          add(
              material(
                  phase,
                  0.9,
                  "Produce",
                  SimulatedProduct.WASTE,
                  "W-" + (2601 + run.number),
                  weighed(product.waste)));
      case FILL ->
          add(
              material(
                  phase,
                  0.98,
                  "Produce",
                  product.material(),
                  run.lot(),
                  product.size * run.scale() * (0.98 + 0.02 * random.nextDouble())));
      case LABEL -> confirm(phase, "Check the first label against the order", "Label is correct");
      default -> {}
    }
  }

  private void charge() {
    confirm(Phase.CHARGE, "Confirm that the mixer is clean and empty", "Clean and empty");
    double share = 0.4;
    for (Map.Entry<String, Integer> charge : run.product.charges().entrySet()) {
      double amount = weighed(charge.getValue());
      Event.Builder event =
          material(
              Phase.CHARGE,
              share,
              "Consume",
              charge.getKey(),
              rawLot(charge.getKey(), run.number),
              amount);
      if (run.trouble == Trouble.CORRECTION && corrections.isEmpty()) {
        Correction correction =
            new Correction(
                run.during(ProcessStage.PACKAGING).end().plus(Duration.ofHours(20)),
                "Typed with the pallet's tare; the scale ticket shows the net weight",
                SUPERVISOR);
        corrections.add(
            run.input(SOURCE)
                .setCorrection(correction)
                .setEvent(event.setId(nextId()).build())
                .build());
        event.setValue(Digits.of(amount + 22, 2));
      }
      add(event);
      share += 0.4;
    }
  }

  private void react() {
    String operator = run.operator(ProcessStage.REACTION);
    if (run.trouble == Trouble.HOLD) {
      Interval hold = run.hold();
      String held =
          add(
              in(Phase.REACT, state(hold.start(), "Running", "Held"))
                  .setPersonId(operator)
                  .setMessage("Dosing pump P-201 tripped"));
      comment(
          held,
          hold.at(0.9),
          "Maintenance replaced the pump's seal. Temperature and agitation were kept throughout.",
          SUPERVISOR);
      add(in(Phase.REACT, state(hold.end(), "Held", "Running")).setPersonId(operator));
    } else if (run.trouble == Trouble.ALARM) {
      Interval hot = run.overheating();
      String limit = String.valueOf(run.product.temperature + RecipeDocuments.TEMPERATURE_BAND);
      String detected =
          add(
              alarm(hot.start(), "Detected", limit)
                  .setValue(limit + ".1")
                  .setMessage("Reactor temperature high"));
      add(
          alarm(hot.at(0.15), "Acknowledged", limit)
              .setPersonId(operator)
              .setAssociatedEventIds(List.of(detected)));
      add(alarm(hot.end(), "Cleared", limit).setAssociatedEventIds(List.of(detected)));
      comment(
          detected,
          hot.end().plusSeconds(200),
          "The cooling water valve stuck. Opened it by hand and called maintenance.",
          operator);
    }
    report(Phase.REACT, "Conversion", Digits.of(98.4 + random.nextDouble(), 1), "%");
  }

  private Event.Builder alarm(Instant time, String what, String limit) {
    return in(
        Phase.REACT,
        Event.newBuilder()
            .setTime(time)
            .setType("Alarm")
            .setSubType("Process")
            .setName(Historian.REACTOR_TEMPERATURE)
            .setUnit("°C")
            .setAlarm(
                Alarm.newBuilder()
                    .setEvent(what)
                    .setType("High")
                    .setLimit(limit)
                    .setPriority("2")
                    .build()));
  }

  private void comment(String reference, Instant time, String text, String person) {
    inputs.add(
        run.input(SOURCE)
            .setComment(
                Comment.newBuilder()
                    .setId(nextId())
                    .setTime(time)
                    .setReference(reference)
                    .setText(text)
                    .setPersonId(person)
                    .build())
            .build());
  }

  private void confirm(Phase phase, String prompt, String answer) {
    Interval during = run.during(phase);
    String asked =
        add(
            in(
                phase,
                Event.newBuilder()
                    .setTime(during.at(0.02))
                    .setType("Operator")
                    .setSubType("Prompt")
                    .setMessage(prompt)));
    add(
        in(
            phase,
            Event.newBuilder()
                .setTime(during.at(0.15))
                .setType("Operator")
                .setSubType("Prompt Response")
                .setMessage(answer)
                .setPersonId(run.operator(phase.stage))
                .setAssociatedEventIds(List.of(asked))));
  }

  private void report(Phase phase, String name, String value, String unit) {
    add(
        in(
            phase,
            Event.newBuilder()
                .setTime(run.during(phase).at(0.99))
                .setType(PROCEDURAL)
                .setSubType("Process Data")
                .setName(name)
                .setValue(value)
                .setUnit(unit)));
  }

  private Event.Builder material(
      Phase phase, double share, String direction, String material, String lot, double kilograms) {
    return in(
        phase,
        Event.newBuilder()
            .setTime(run.during(phase).at(share))
            .setType("Material")
            .setSubType(direction)
            .setValue(Digits.of(kilograms, 2))
            .setUnit("kg")
            .setPersonId(run.operator(phase.stage))
            .setAttributes(Map.of("MaterialDefinitionID", material, "MaterialLotID", lot)));
  }

  private double weighed(int nominal) {
    return nominal * run.scale() * (0.996 + 0.008 * random.nextDouble());
  }

  private Event.Builder in(Phase phase, Event.Builder event) {
    return event.setElement(phase.path()).setEquipmentId(run.unit(phase.stage).id);
  }

  private static Event.Builder state(Instant time, String from, String to) {
    return Event.newBuilder()
        .setTime(time)
        .setType(PROCEDURAL)
        .setSubType("State Change")
        .setPreviousValue(from)
        .setValue(to);
  }

  /** Gives the event's ID. */
  private String add(Event.Builder event) {
    String id = nextId();
    inputs.add(run.input(SOURCE).setEvent(event.setId(id).build()).build());
    return id;
  }

  private String nextId() {
    return String.format(Locale.ROOT, "%03d", inputs.size());
  }
}

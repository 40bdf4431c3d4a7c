package io.batchledger.scheduling;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.batchledger.batchml.grammar.Document;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import io.batchledger.scheduling.exchange.Activities;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Builds small problems as documents. Times are minutes from midnight, which is the start. */
final class Shop {
  static final Instant START = Instant.parse("2026-03-02T00:00:00Z");

  private final List<Item> items = new ArrayList<>();
  private final StringBuilder requests = new StringBuilder();
  private int orders;

  /** With the units A and B of the class units, and the people Ann and Bob of the class crew. */
  Shop() {
    unit("A", "").unit("B", "");
    add(
        "PersonnelInformation",
        x("Person", x("ID", "Ann"), x("PersonnelClassID", "crew"))
            + x("Person", x("ID", "Bob"), x("PersonnelClassID", "crew")));
  }

  static String x(String name, Object... content) {
    return "<"
        + name
        + ">"
        + Stream.of(content).map(Object::toString).collect(Collectors.joining())
        + "</"
        + name
        + ">";
  }

  static Instant at(long minute) {
    return START.plus(Duration.ofMinutes(minute));
  }

  static String step(String id, int minutes, String... more) {
    return x(
        "OperationsSegment",
        x("ID", id),
        x("Duration", "PT" + minutes + "M"),
        String.join("", more));
  }

  static String on(String unit) {
    return x(
        "EquipmentSpecification",
        x(unit.equals("units") ? "EquipmentClassID" : "EquipmentID", unit));
  }

  static String crew(int count) {
    return x(
        "PersonnelSpecification",
        x("PersonnelClassID", "crew"),
        x("Quantity", x("QuantityString", count)));
  }

  static String uses(String material, String use, String amount, String unit) {
    return x(
        "MaterialSpecification",
        x("ID", material),
        x("MaterialDefinitionID", material),
        x("MaterialUse", use),
        x("Quantity", x("QuantityString", amount), x("UnitOfMeasure", unit)));
  }

  static String depends(String type, String on, String... factors) {
    return x(
        "SegmentDependency",
        x("ID", "d"),
        x("Dependency", type),
        String.join("", factors),
        x("SegmentID", on));
  }

  static String factor(String key, int minutes) {
    return x(
        "TimingFactor",
        x("ValueString", minutes),
        x("UnitOfMeasure", "min"),
        key.isEmpty() ? "" : x("Key", key));
  }

  static String property(String of, String id, Object value, String unit) {
    return x(
        of + "Property",
        x("ID", id),
        x("Value", x("ValueString", value), x("UnitOfMeasure", unit)));
  }

  static String ran(String step, String unit, long start, Long end) {
    return x(
        "SegmentResponse",
        x("ID", step),
        x("ActualStartTime", at(start)),
        end == null ? "" : x("ActualEndTime", at(end)),
        x("SegmentState", end == null ? "Running" : "Completed"),
        x("EquipmentActual", x("EquipmentID", unit)));
  }

  static List<Item> read(Path folder) throws IOException {
    List<Item> items = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        items.addAll(Items.of(Document.read(file).root()));
      }
    }
    return items;
  }

  static List<Item> parse(String root, String content) {
    try {
      return Items.of(
          Document.read(
                  ("<" + root + " xmlns='" + Element.NAMESPACE + "'>" + content + "</" + root + ">")
                      .getBytes(UTF_8))
              .root());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each step as "order step start-end workers". */
  static List<String> lines(Schedule schedule) {
    return Activities.planned(schedule.document(), null).stream()
        .map(
            step ->
                (step.order()
                        + " "
                        + step.step()
                        + " "
                        + Duration.between(START, step.start()).toMinutes()
                        + "-"
                        + Duration.between(START, step.end()).toMinutes()
                        + " "
                        + String.join(",", step.equipment())
                        + " "
                        + String.join(",", step.people()))
                    .strip())
        .toList();
  }

  Shop add(String root, String content) {
    items.addAll(parse(root, content));
    return this;
  }

  Shop unit(String id, String more) {
    return add("Equipment", x("ID", id) + more + x("EquipmentClassID", "units"));
  }

  Shop material(String id, String... properties) {
    return add(
        "MaterialDefinition",
        x("ID", id)
            + property("MaterialDefinition", "UseInOptimization", true, "")
            + String.join("", properties));
  }

  Shop capability(String of, String subject, String type, long start, long end) {
    return add(
        "OperationsCapability",
        x(
            of + "Capability",
            subject,
            x("CapabilityType", type),
            x("StartTime", at(start)),
            x("EndTime", at(end))));
  }

  Shop recipe(String id, String... steps) {
    return add("OperationsDefinition", x("ID", id) + String.join("", steps));
  }

  /** Orders are named o1, o2 and so on. */
  Shop order(String recipe, String... more) {
    requests.append(
        x(
            "OperationsRequest",
            x("ID", "o" + ++orders),
            x("OperationsDefinitionID", recipe),
            String.join("", more)));
    return this;
  }

  Shop response(String order, String state, String... segments) {
    return add(
        "OperationsResponse",
        x("ID", "batch of " + order)
            + x("OperationsRequestID", order)
            + x("ResponseState", state)
            + String.join("", segments));
  }

  List<Item> items() {
    return Stream.concat(
            items.stream(),
            parse("OperationsSchedule", x("ID", "week") + x("StartTime", START) + requests)
                .stream())
        .collect(Collectors.toCollection(ArrayList::new));
  }

  Schedule plan() {
    return Scheduler.plan(items(), new Settings(Duration.ofMinutes(1), "week", null, null, false));
  }

  List<String> lines() {
    return lines(plan());
  }

  long makespan() {
    return plan().makespan().toMinutes();
  }
}

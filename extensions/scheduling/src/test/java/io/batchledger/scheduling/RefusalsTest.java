package io.batchledger.scheduling;

import static io.batchledger.scheduling.Shop.at;
import static io.batchledger.scheduling.Shop.crew;
import static io.batchledger.scheduling.Shop.depends;
import static io.batchledger.scheduling.Shop.factor;
import static io.batchledger.scheduling.Shop.on;
import static io.batchledger.scheduling.Shop.property;
import static io.batchledger.scheduling.Shop.ran;
import static io.batchledger.scheduling.Shop.step;
import static io.batchledger.scheduling.Shop.uses;
import static io.batchledger.scheduling.Shop.x;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.batchledger.scheduling.problem.SchedulingException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RefusalsTest {
  private static final String ONE = step("s", 10, on("A"));

  static Stream<Arguments> cases() {
    return Stream.of(
        arguments(
            "order 'o1': there is no OperationsDefinition 'q'; there are r",
            new Shop().recipe("r", ONE).order("q")),
        arguments(
            "segment 's': there is no Equipment 'Z'; there are A, B",
            recipe(step("s", 10, on("Z")))),
        arguments(
            "cycle: a waits for b waits for a",
            recipe(
                step("a", 1, depends("AfterEnd", "b")), step("b", 1, depends("AfterStart", "a")))),
        arguments(
            "segment 's': it has no Duration",
            recipe(x("OperationsSegment", x("ID", "s"), on("A")))),
        arguments(
            "Duration 'soon' is not valid",
            recipe(x("OperationsSegment", x("ID", "s"), x("Duration", "soon"), on("A")))),
        arguments(
            "Duration 'P1M' is no length of time",
            recipe(x("OperationsSegment", x("ID", "s"), x("Duration", "P1M")))),
        arguments("there is no step 'z'", recipe(step("a", 1, depends("AfterEnd", "z")))),
        arguments(
            "there is no ProcessSegment 'p'",
            recipe(step("a", 1, x("ProcessSegmentID", "p")), ONE)),
        arguments(
            "'NotFollow' is not supported", recipe(ONE, step("b", 1, depends("NotFollow", "s")))),
        arguments(
            "keyed 'Typical' is not supported",
            recipe(ONE, step("b", 1, depends("AfterEnd", "s", factor("Typical", 5))))),
        arguments("a nested segment is a choice", recipe(step("s", 10, on("A"), step("fill", 5)))),
        arguments("it needs 3 of 'crew', but there are 2", recipe(step("s", 10, crew(3)))),
        arguments(
            "EquipmentSpecificationProperty in EquipmentSpecification is not supported",
            recipe(
                step(
                    "s",
                    1,
                    x(
                        "EquipmentSpecification",
                        x("EquipmentID", "A"),
                        property("EquipmentSpecification", "Volume", 5, "l"))))),
        arguments(
            "'Changeover A-B' looks like a constraint",
            recipe(ONE).unit("A", property("Equipment", "Changeover A-B", 5, "min"))),
        arguments(
            "'MaxLimit' looks like a constraint",
            recipe(step("s", 1, uses("power", "Consumable", "3", "kW")))
                .material("power", property("MaterialDefinition", "MaxLimit", 2, "kW"))),
        arguments(
            "SetupTime has no UnitOfMeasure",
            recipe(ONE).unit("A", property("Equipment", "SetupTime", 5, ""))),
        arguments(
            "there is no Equipment 'Z'",
            recipe(ONE).capability("Equipment", x("EquipmentID", "Z"), "Unattainable", 0, 1)),
        arguments(
            "CapabilityType 'Total' is not supported",
            recipe(ONE).capability("Equipment", x("EquipmentID", "A"), "Total", 0, 1)),
        arguments("names no zone", recipe(ONE).order("r", x("EndTime", "2026-03-02T10:00:00"))),
        arguments("Priority 'High' is not valid", recipe(ONE).order("r", x("Priority", "High"))),
        arguments(
            "MaterialRequirement in SegmentRequirement is not supported",
            recipe(ONE)
                .order(
                    "r",
                    x(
                        "SegmentRequirement",
                        x("MaterialRequirement", x("MaterialDefinitionID", "m"))))),
        arguments(
            "no way to do this step with B",
            recipe(ONE)
                .order(
                    "r",
                    x(
                        "SegmentRequirement",
                        x("ID", "s"),
                        x("EquipmentRequirement", x("EquipmentID", "B"))))),
        arguments(
            "there is no MaterialDefinition 'powr'",
            recipe(step("s", 1, uses("powr", "Consumable", "1", "kW"))).material("power")),
        arguments("'l' cannot be converted to 'kg'", stocked("5", "l")),
        arguments("has no step 'z'", recipe(ONE).response("o1", "Running", ran("z", "A", 0, null))),
        arguments(
            "impossible: there would be a schedule without the inventory limits of salt",
            stocked("6", "kg").order("r")),
        arguments(
            "impossible: s of o1 alone needs more power",
            recipe(step("s", 1, uses("power", "Consumable", "3", "kW")))
                .material("power", property("MaterialDefinition", "Maximum", 2, "kW"))),
        arguments(
            "impossible: there would be a schedule without the shifts and outages",
            recipe(ONE).capability("Equipment", x("EquipmentID", "A"), "Available", 0, 9)),
        arguments(
            "without the orders' LatestEndTimes",
            recipe(ONE).order("r", x("SegmentRequirement", x("LatestEndTime", at(9))))),
        arguments(
            "without the greatest waits",
            recipe(ONE, step("b", 1, on("A"), depends("AtStart", "s")))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void theCauseIsNamed(String cause, Shop shop) {
    assertThatThrownBy(shop::plan)
        .isInstanceOf(SchedulingException.class)
        .hasMessageContaining(cause);
  }

  private static Shop recipe(String... steps) {
    return new Shop().recipe("r", steps).order("r");
  }

  private static Shop stocked(String amount, String unit) {
    return recipe(step("s", 1, uses("salt", "Consumed", amount, unit)))
        .material("salt", property("MaterialDefinition", "InitialInventory", 10, "kg"));
  }
}

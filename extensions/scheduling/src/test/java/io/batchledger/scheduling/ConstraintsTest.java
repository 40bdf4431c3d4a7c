package io.batchledger.scheduling;

import static io.batchledger.scheduling.Shop.at;
import static io.batchledger.scheduling.Shop.crew;
import static io.batchledger.scheduling.Shop.depends;
import static io.batchledger.scheduling.Shop.factor;
import static io.batchledger.scheduling.Shop.lines;
import static io.batchledger.scheduling.Shop.on;
import static io.batchledger.scheduling.Shop.property;
import static io.batchledger.scheduling.Shop.step;
import static io.batchledger.scheduling.Shop.uses;
import static io.batchledger.scheduling.Shop.x;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each constraint, from its document to the plan, in a case whose answer can be worked out by eye.
 */
class ConstraintsTest {
  private static final String MATERIAL = "MaterialDefinition";
  private final Shop shop = new Shop();

  @Test
  void aClassLetsOrdersRunSideBySide() {
    assertThat(
            shop.recipe("r", step("s", 10, on("units")))
                .order("r")
                .order("r")
                .order("r")
                .makespan())
        .isEqualTo(20);
  }

  @Test
  void aNestedSegmentIsAChoiceThatMeetsItsStepsClass() {
    shop.recipe(
        "r",
        x(
            "OperationsSegment",
            x("ID", "s"),
            on("units"),
            step("slow", 25, on("A")),
            step("fast", 10, on("B"))));
    assertThat(shop.order("r").order("r").lines())
        .extracting(line -> line.substring(3))
        .containsExactlyInAnyOrder("s 0-10 B", "s 10-20 B");
  }

  @Test
  void setupTimeIsInheritedAndFallsOnlyBetweenSteps() {
    shop.add(
        "EquipmentClass", x("ID", "units") + property("EquipmentClass", "SetupTime", "0.5", "h"));
    assertThat(shop.recipe("r", step("s", 10, on("A"))).order("r").order("r").makespan())
        .isEqualTo(50);
  }

  @Test
  void aUnitIsNotUsedBeforeItIsAvailable() {
    shop.unit("A", property("Equipment", "AvailableFrom", "2026-03-02T02:00:00+01:00", ""));
    assertThat(shop.recipe("r", step("s", 10, on("A"))).order("r").lines())
        .containsExactly("o1 s 60-70 A");
  }

  @Test
  void anOutageOfAnAreaClosesItsUnitsAndNoStepStraddlesIt() {
    shop.add("Equipment", x("ID", "hall") + x("Equipment", x("ID", "A")))
        .capability("Equipment", x("EquipmentID", "hall"), "Unattainable", 5, 30);
    assertThat(shop.recipe("r", step("s", 10, on("A"))).order("r").lines())
        .containsExactly("o1 s 30-40 A");
  }

  @Test
  void peopleWorkOnlyInTheirShifts() {
    shop.capability("Personnel", x("PersonID", "Ann"), "Available", 100, 200)
        .capability("Personnel", x("PersonID", "Bob"), "Available", 150, 300);
    assertThat(shop.recipe("r", step("s", 10, on("A"), crew(2))).order("r").lines())
        .containsExactly("o1 s 150-160 A Ann,Bob");
  }

  @Test
  void nobodyDoesTwoStepsAtOnce() {
    assertThat(
            shop.recipe("r", step("s", 10, on("units"), crew(2))).order("r").order("r").makespan())
        .isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource({
    "AfterEnd,,30",
    "AfterEnd,7,37",
    "AfterStart,7,7",
    "NoEarlierAfterEnd,7,37",
    "NoEarlierAfterStart,7,7",
    "NoLaterAfterEnd,7,30",
    "AtStart,,0",
    "PossibleParallel,,0"
  })
  void dependenciesSetTheLeastWait(String type, Integer wait, int start) {
    shop.recipe(
        "r",
        step("b", 10, on("B"), depends(type, "a", wait == null ? "" : factor("", wait))),
        step("a", 30, on("A")));
    assertThat(shop.order("r").lines())
        .contains("o1 a 0-30 A", "o1 b " + start + "-" + (start + 10) + " B");
  }

  @Test
  void aGreatestWaitPutsOffTheStepBefore() {
    shop.capability("Equipment", x("EquipmentID", "B"), "Committed", 0, 100);
    shop.recipe(
        "r",
        step("a", 30, on("A")),
        step("b", 10, on("B"), depends("AfterEnd", "a", factor("Min", 5), factor("Max", 20))));
    assertThat(shop.order("r").lines()).containsExactly("o1 a 50-80 A", "o1 b 100-110 B");
  }

  @Test
  void stepsThatMustNotRunInParallelFollowEachOther() {
    assertThat(
            shop.recipe(
                    "r",
                    step("a", 30, on("A")),
                    step("b", 10, on("B"), depends("NotInParallel", "a")))
                .order("r")
                .makespan())
        .isEqualTo(40);
  }

  @Test
  void aProductThatSkipsAStageStillFollowsTheOneBeforeAndKeepsItsHours() {
    shop.add("ProcessSegment", x("ID", "p1") + x("Duration", "PT30M"))
        .add("ProcessSegment", x("ID", "p2") + depends("AfterEnd", "p1"))
        .add("ProcessSegment", x("ID", "p3") + depends("AfterEnd", "p2"));
    shop.capability("ProcessSegment", x("ProcessSegmentID", "p1"), "Unattainable", 0, 5);
    shop.recipe(
        "r",
        x("OperationsSegment", x("ID", "a"), x("ProcessSegmentID", "p1"), on("A")),
        step("c", 10, x("ProcessSegmentID", "p3"), on("B")));
    assertThat(shop.order("r").lines()).containsExactly("o1 a 5-35 A", "o1 c 35-45 B");
  }

  @ParameterizedTest
  @CsvSource({"1000,10", "1000.5,20"})
  void aUtilitysLimitHoldsInAnyUnit(String kilowatts, long makespan) {
    shop.material("power", property(MATERIAL, "Maximum", 2, "MW"))
        .recipe("r", step("s", 10, on("units"), uses("power", "Consumable", kilowatts, "kW")));
    assertThat(shop.order("r").order("r").makespan()).isEqualTo(makespan);
  }

  @Test
  void aLimitThatIsNotUsedInOptimizationIsNamedAndNotKept() {
    shop.add(MATERIAL, x("ID", "power") + property(MATERIAL, "Maximum", 1, "kW"))
        .recipe("r", step("s", 10, on("units"), uses("power", "Consumable", "1", "kW")));
    Schedule plan = shop.order("r").order("r").plan();
    assertThat(plan.makespan()).hasMinutes(10);
    assertThat(plan.notes()).singleElement().asString().contains("Maximum of power is not kept");
  }

  @Test
  void aStepWaitsForItsMaterialAndAnotherForRoomInTheTank() {
    shop.material("paste", property(MATERIAL, "Maximum", 100, "kg"))
        .add(
            "MaterialLot",
            x("ID", "L1")
                + x("MaterialDefinitionID", "paste")
                + x("Quantity", x("QuantityString", 40)));
    shop.recipe("make", step("s", 30, on("A"), uses("paste", "Produced", "60", "kg")))
        .recipe("use", step("s", 10, on("B"), uses("paste", "Consumed", "100", "kg")));
    assertThat(shop.order("use").order("make").lines())
        .containsExactly("o1 s 30-40 B", "o2 s 0-30 A");
    shop.unit("B", property("Equipment", "AvailableFrom", at(100), ""));
    assertThat(shop.order("make").lines())
        .extracting(line -> line.substring(3))
        .containsExactlyInAnyOrder("s 100-110 B", "s 0-30 A", "s 70-100 A");
  }

  @Test
  void dueDatesComeBeforeTheMakespanAndReleaseDatesHold() {
    shop.recipe("r", step("s", 10, on("A")))
        .order("r")
        .order("r", x("StartTime", at(5)), x("EndTime", at(15)));
    assertThat(shop.lines()).containsExactly("o1 s 15-25 A", "o2 s 5-15 A");
  }

  @Test
  void theLessUrgentOrderIsTheLateOne() {
    shop.recipe("short", step("s", 10, on("A"))).recipe("long", step("s", 30, on("A")));
    Schedule plan =
        shop.order("short", x("EndTime", at(10)), x("Priority", 2))
            .order("long", x("EndTime", at(30)), x("Priority", 1))
            .plan();
    assertThat(lines(plan)).containsExactly("o1 s 30-40 A", "o2 s 0-30 A");
    assertThat(plan.notes()).containsExactly("o1 ends 30 min after its due date");
  }

  @Test
  void withoutDueDatesPriorityOrdersWhatTheMakespanLeavesOpen() {
    assertThat(
            shop.recipe("r", step("s", 10, on("A")))
                .order("r")
                .order("r", x("Priority", 7))
                .order("r", x("Priority", 1))
                .lines())
        .containsExactly("o1 s 20-30 A", "o2 s 10-20 A", "o3 s 0-10 A");
  }

  @Test
  void anOrdersOwnDemandsHoldAndSurviveBeingPlannedAgain() {
    shop.recipe("r", step("s", 10, on("units")))
        .order(
            "r",
            x(
                "SegmentRequirement",
                x("ID", "s"),
                x("EarliestStartTime", at(5)),
                x("Duration", "PT20M"),
                x("EquipmentRequirement", x("EquipmentID", "B"))));
    Schedule plan = shop.plan();
    assertThat(lines(plan)).containsExactly("o1 s 5-25 B");
    List<Item> again =
        shop.capability("Equipment", x("EquipmentID", "B"), "Unattainable", 20, 40).items();
    again.addAll(Items.of(plan.document()));
    assertThat(lines(Scheduler.plan(again, Settings.within(Duration.ofMinutes(1)))))
        .containsExactly("o1 s 40-60 B");
  }

  @Test
  void anotherPlanKeepsItsUnits() {
    Element other =
        new Shop()
            .recipe("r", step("s", 30, on("A")))
            .order("r")
            .order("r", x("RequestState", "Cancelled"))
            .plan()
            .document();
    String text =
        new String(Canonical.bytes(other), UTF_8)
            .replaceAll("</?OperationsSchedule[^>]*>", "")
            .replace(">week<", ">rush<")
            .replace(">o1<", ">rush-1<");
    assertThat(
            shop.add("OperationsSchedule", text)
                .recipe("r", step("s", 10, on("A")))
                .order("r")
                .lines())
        .containsExactly("o1 s 30-40 A");
  }
}

package io.batchledger.scheduling;

import static io.batchledger.scheduling.Shop.at;
import static io.batchledger.scheduling.Shop.depends;
import static io.batchledger.scheduling.Shop.factor;
import static io.batchledger.scheduling.Shop.lines;
import static io.batchledger.scheduling.Shop.on;
import static io.batchledger.scheduling.Shop.ran;
import static io.batchledger.scheduling.Shop.step;
import static io.batchledger.scheduling.Shop.x;
import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.catalog.Item;
import io.batchledger.catalog.Items;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReschedulingTest {
  private final Shop shop =
      new Shop()
          .recipe(
              "r",
              step("mix", 30, on("A")),
              step("pack", 10, on("B"), depends("AfterEnd", "mix", factor("Max", 20))))
          .order("r", x("Priority", 1))
          .order("r");

  @Test
  void aDelayMovesWhatHasNotStarted() throws IOException {
    Schedule plan = shop.plan();
    assertThat(lines(plan))
        .containsExactly("o1 mix 0-30 A", "o1 pack 30-40 B", "o2 mix 30-60 A", "o2 pack 60-70 B");

    shop.response("o1", "Running", ran("mix", "Site\\A", 0, 75L), ran("pack", "B", 80, null));
    List<Item> items = shop.items();
    items.addAll(Items.of(plan.document()));
    Schedule next = Scheduler.plan(items, Settings.within(Duration.ofMinutes(1)));
    assertThat(lines(next))
        .containsExactly(
            "o1 mix 0-75 A", "o1 pack 80-90 B", "o2 mix 80-110 A", "o2 pack 110-120 B");
    Judges.assertValid(Canonical.bytes(next.document()));
  }

  @Test
  void anOverdueStepHoldsItsUnitUntilNow() {
    shop.response("o1", "Holding", ran("mix", "A", 0, null));
    assertThat(lines(Scheduler.plan(shop.items(), from(100))))
        .containsExactly(
            "o1 mix 0-100 A", "o1 pack 100-110 B", "o2 mix 100-130 A", "o2 pack 130-140 B");
  }

  @Test
  void aWaitThatIsAlreadyTooLongIsNamedAndTheRestIsPlanned() {
    Schedule plan =
        Scheduler.plan(shop.response("o1", "Running", ran("mix", "A", 0, 30L)).items(), from(60));
    assertThat(lines(plan)).contains("o1 pack 60-70 B");
    assertThat(plan.notes())
        .containsExactly("pack of o1 has already waited longer after mix than the recipe allows");
  }

  @Test
  void theRestOfAnAbortedOrderIsNotPlanned() {
    Schedule plan = shop.response("o1", "Aborted", ran("mix", "A", 0, 5L)).plan();
    assertThat(lines(plan)).containsExactly("o1 mix 0-5 A", "o2 mix 5-35 A", "o2 pack 35-45 B");
    assertThat(plan.notes())
        .containsExactly("pack of o1 is not planned, since the order has ended");
  }

  @Test
  void whatHappenedIsNotJudged() {
    shop.response("o1", "Running", ran("mix", "A", -10, 30L))
        .response("o2", "Running", ran("mix", "A", 20, 30L));
    assertThat(shop.lines())
        .containsExactly("o1 mix -10-30 A", "o1 pack 30-40 B", "o2 mix 20-30 A", "o2 pack 40-50 B");
  }

  @Test
  void mediansOfCompletedBatchesGiveEachChoiceItsDurationInANewVersion() throws IOException {
    Shop plant =
        new Shop()
            .recipe(
                "r",
                x("Version", "1.9"),
                x(
                    "OperationsSegment",
                    x("ID", "mix"),
                    step("on A", 30, on("A")),
                    step("on B", 60, on("B"))))
            .order("r");
    String recipe = x("OperationsDefinitionID", "r");
    plant
        .response("p1", "Completed", recipe, ran("mix", "A", -900, -860L))
        .response("p2", "Completed", recipe, ran("mix", "A", -800, -755L));
    plant
        .response("p3", "Completed", recipe, ran("mix", "A", -700, -400L))
        .response("p4", "Aborted", recipe, ran("mix", "A", -300, -299L));

    Schedule plan =
        Scheduler.plan(plant.items(), new Settings(Duration.ofMinutes(1), null, null, null, true));

    assertThat(lines(plan)).containsExactly("o1 mix 0-45 A");
    Item revised = plan.definitions().get(0);
    assertThat(revised.version()).isEqualTo("1.10");
    assertThat(Fields.descendants(revised.element(), "Duration"))
        .extracting(Element::text)
        .containsExactly("PT45M", "PT60M");
    Judges.assertValid(revised.xml());
    assertThat(
            Scheduler.plan(
                    Stream.concat(plant.items().stream(), Stream.of(revised)).toList(),
                    new Settings(Duration.ofMinutes(1), null, null, null, true))
                .definitions())
        .isEmpty();
  }

  private static Settings from(long minute) {
    return new Settings(Duration.ofMinutes(1), null, at(minute), null, false);
  }
}

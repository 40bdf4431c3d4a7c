package io.batchledger.scheduling;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.batchml.Judges;
import io.batchledger.batchml.Needs;
import io.batchledger.batchml.xml.Canonical;
import io.batchledger.batchml.xml.Element;
import io.batchledger.catalog.Fields;
import io.batchledger.scheduling.exchange.Activities;
import io.batchledger.scheduling.exchange.Activity;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplesTest {
  private static final Path THREE_PRODUCTS =
      Path.of(System.getProperty("project.dir"), "examples/three-products");
  private static final Settings PATIENT = Settings.within(Duration.ofMinutes(5));

  @ParameterizedTest
  @CsvSource({"three-products,1315", "ft06,55", "la01,666"})
  void theSamplesReachTheirOptimaInValidDocuments(String sample, long minutes) throws IOException {
    Schedule plan =
        Scheduler.plan(Shop.read(Needs.shared("samples/scheduling/" + sample)), PATIENT);

    assertThat(plan.proven()).isTrue();
    assertThat(Fields.time(plan.document(), "EndTime")).isEqualTo(Shop.at(360 + minutes));
    Judges.assertValid(Canonical.bytes(plan.document()));
  }

  /** From the written document and the plant's own figures, so that it also judges the reader. */
  @Test
  void theExamplesPlanKeepsThePlantsRules() throws IOException {
    Element plan = Scheduler.plan(Shop.read(THREE_PRODUCTS), PATIENT).document();
    List<Activity> steps = Activities.planned(plan, null);

    assertThat(steps).hasSize(18);
    assertThat(Fields.time(plan, "EndTime")).isEqualTo(Shop.at(360 + 1315));
    for (int i = 0; i < steps.size(); i += 3) {
      Activity mixing = steps.get(i);
      Activity reaction = steps.get(i + 1);
      assertThat(mixing.people())
          .singleElement()
          .isIn(
              "MixerOperator 2",
              mixing.equipment().equals(List.of("Mixer 1"))
                  ? "MixerOperator 1"
                  : "MixerOperator 3");
      assertThat(reaction.start()).isAfterOrEqualTo(mixing.end());
      assertThat(minutes(reaction.start(), reaction.end()))
          .isEqualTo(List.of(120L, 240L, 150L).get(i / 6));
      assertThat(minutes(reaction.end(), steps.get(i + 2).start())).isBetween(15L, 60L);
      assertThat(
              reaction.end().isAfter(Shop.at(14 * 60))
                  && reaction.start().isBefore(Shop.at(16 * 60)))
          .isFalse();
    }
    List<Element> written = Fields.descendants(plan, "SegmentRequirement");
    for (Activity step : steps) {
      long kilowatts = 0;
      for (int i = 0; i < steps.size(); i++) {
        Activity other = steps.get(i);
        if (!other.equals(step)
            && other.equipment().equals(step.equipment())
            && !other.start().isBefore(step.start())) {
          assertThat(minutes(step.end(), other.start())).isGreaterThanOrEqualTo(15);
        }
        if (!other.start().isAfter(step.start()) && other.end().isAfter(step.start())) {
          kilowatts +=
              written.get(i).children("MaterialRequirement").stream()
                  .filter(used -> "electricity".equals(used.textAt("MaterialDefinitionID")))
                  .mapToLong(used -> Long.parseLong(used.textAt("Quantity", "QuantityString")))
                  .sum();
        }
      }
      assertThat(kilowatts).isBetween(10L, 2000L);
    }
  }

  @Test
  void atTheTimeLimitTheBestSoFarIsWrittenAndMarked() throws IOException {
    Schedule plan = Scheduler.plan(Shop.read(THREE_PRODUCTS), Settings.within(Duration.ZERO));

    assertThat(plan.proven()).isFalse();
    assertThat(plan.makespan().toMinutes()).isGreaterThanOrEqualTo(1315);
    assertThat(Fields.text(plan.document(), "Description")).contains("time limit", "not proven");
  }

  private static long minutes(Instant from, Instant to) {
    return Duration.between(from, to).toMinutes();
  }
}

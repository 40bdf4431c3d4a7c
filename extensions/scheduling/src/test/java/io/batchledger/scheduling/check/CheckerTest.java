package io.batchledger.scheduling.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.batchledger.scheduling.problem.Problem;
import io.batchledger.scheduling.problem.ScheduledStep;
import io.batchledger.scheduling.problem.Step;
import io.batchledger.scheduling.problem.StepOption;
import io.batchledger.scheduling.problem.Window;
import io.batchledger.scheduling.problem.Worker;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The checker judges every plan, so each way of breaking a rule is shown to be caught. */
class CheckerTest {
  private static final Worker A =
      new Worker(Worker.Type.EQUIPMENT, "A", 5, List.of(new Window(100, 110)));
  private static final Worker B = new Worker(Worker.Type.EQUIPMENT, "B", 0, List.of());
  private static final List<StepOption.Need> EITHER =
      List.of(new StepOption.Need(List.of(A, B), 1));
  private static final StepOption MAKE =
      new StepOption("make", 10, EITHER, Map.of("power", 2L, "salt", -1L), List.of());
  private static final StepOption USE =
      new StepOption(
          "use", 10, EITHER, Map.of("power", 2L, "salt", 1L), List.of(new Window(200, 210)));
  private static final Problem PROBLEM =
      new Problem(
          List.of(new Problem.Order("o", null, 1)),
          List.of(
              new Step("o", "make", List.of(MAKE), new Window(10, 300), null),
              new Step("o", "use", List.of(USE), new Window(0, 300), null)),
          List.of(new Problem.Wait(0, 1, true, 2, 20)),
          List.of(new Problem.Apart(0, 1)),
          List.of(new Problem.Utility("power", 3)),
          List.of(new Problem.Inventory("salt", 0, 0, 9)),
          0);

  @Test
  void aSoundPlanHasNoFault() {
    assertThat(
            Checker.faults(
                PROBLEM,
                List.of(
                    new ScheduledStep(MAKE, 10, 20, List.of(A)),
                    new ScheduledStep(USE, 25, 35, List.of(A)))))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "9,25,35,B,starts too early",
    "280,295,305,B,ends too late",
    "10,25,34,B,wrong duration",
    "10,21,31,B,waits 1 s",
    "10,41,51,B,waits 21 s",
    "10,24,34,A,too close",
    "80,95,105,A,not available",
    "180,195,205,B,may not",
    "10,25,35,,wrong equipment",
    "10,15,25,B,power passes its limit",
    "10,15,25,B,stock of salt",
    "10,15,25,B,must not run beside"
  })
  void eachBrokenRuleIsNamed(long make, long start, long end, String unit, String fault) {
    List<Worker> workers = Stream.of(A, B).filter(worker -> worker.id().equals(unit)).toList();
    assertThat(
            Checker.faults(
                PROBLEM,
                List.of(
                    new ScheduledStep(MAKE, make, make + 10, List.of(A)),
                    new ScheduledStep(USE, start, end, workers))))
        .anyMatch(found -> found.contains(fault));
  }
}

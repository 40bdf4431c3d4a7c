package io.batchledger.scheduling.problem;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A problem's answer.
 *
 * @param slots one for each of the problem's steps, in their order
 * @param proven whether no plan has less lateness or, with the same, a shorter makespan
 * @param bound no plan that is as punctual ends before this
 */
public record Plan(List<ScheduledStep> slots, boolean proven, long bound) {
  public long makespan() {
    return slots.stream().mapToLong(ScheduledStep::end).max().orElse(0);
  }

  /** When each order's last step ends. */
  public Map<String, Long> ends(Problem problem) {
    Map<String, Long> ends = new LinkedHashMap<>();
    for (int i = 0; i < slots.size(); i++) {
      ends.merge(problem.steps().get(i).order(), slots.get(i).end(), Math::max);
    }
    return ends;
  }
}

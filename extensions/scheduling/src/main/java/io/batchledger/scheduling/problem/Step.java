package io.batchledger.scheduling.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of one order.
 *
 * @param bounds it must start and end within these
 * @param fixed set once it has started. What has happened is not judged: it only binds other steps
 */
public record Step(
    String order,
    String id,
    List<StepOption> options,
    Window bounds,
    @Nullable ScheduledStep fixed) {
  public String label() {
    return id + " of " + order;
  }
}

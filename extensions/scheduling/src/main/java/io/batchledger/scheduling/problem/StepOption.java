package io.batchledger.scheduling.problem;

import java.util.List;
import java.util.Map;

/**
 * One way to do a step.
 *
 * @param materials how much it takes of each limited material, or gives where negative
 * @param closed when it cannot run, whoever does it
 */
public record StepOption(
    String id, long duration, List<Need> needs, Map<String, Long> materials, List<Window> closed) {
  /** So many of these workers, for the whole step. */
  public record Need(List<Worker> candidates, int count) {}

  public long takes(String material) {
    return materials.getOrDefault(material, 0L);
  }
}

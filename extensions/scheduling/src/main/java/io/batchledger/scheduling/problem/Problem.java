package io.batchledger.scheduling.problem;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is to be planned. Waits and pairs name steps by their place in {@code steps}, where each
 * stands after those that it waits for.
 *
 * @param now no step that has not started may start earlier
 */
public record Problem(
    List<Order> orders,
    List<Step> steps,
    List<Wait> waits,
    List<Apart> aparts,
    List<Utility> utilities,
    List<Inventory> inventories,
    long now) {
  /**
   * An order's demands.
   *
   * @param weight what a second of its lateness costs
   */
  public record Order(String id, @Nullable Long due, long weight) {}

  /** One step starts between {@code min} and {@code max} after another's end, or else its start. */
  public record Wait(int before, int after, boolean fromEnd, long min, long max) {}

  /** Two steps never run at once. */
  public record Apart(int one, int other) {}

  /** Running steps together draw at most {@code limit}. */
  public record Utility(String id, long limit) {}

  /** Steps take from an inventory when they start and add to it when they end. */
  public record Inventory(String id, long initial, long min, long max) {}
}

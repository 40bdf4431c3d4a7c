package io.batchledger.simulator.plant;

import java.util.List;

/** What goes wrong in a batch. */
public enum Trouble {
  NONE("as planned"),
  ALARM("reactor too hot"),
  HOLD("held for a repair"),
  FAILED_ASSAY("assay failed"),
  CORRECTION("a weight corrected"),
  LATE_RESULT("a lab result came late");

  /** By the order in which batches reach the reactor, over and over. */
  static final List<Trouble> CYCLE =
      List.of(NONE, ALARM, NONE, CORRECTION, HOLD, FAILED_ASSAY, LATE_RESULT, NONE);

  private final String story;

  Trouble(String story) {
    this.story = story;
  }

  public String story() {
    return story;
  }
}

package io.batchledger.system.release;

import io.batchledger.opcua.simulation.SimulatedPlc;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The controller that a frozen collector read: a kettle in mid-batch. It also runs alone on a
 * release's classes, where it prints its URL and lets the level rise until it is stopped.
 */
public final class FillingKettle {
  private FillingKettle() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    try (SimulatedPlc plc = start(Path.of(args[0]), args[1])) {
      System.out.println(plc.url());
      for (int level = 1; ; level++) {
        plc.tag("Kettle.Level").set(level + 0.5);
        Thread.sleep(50);
      }
    }
  }

  static SimulatedPlc start(Path pki, String batchId) throws IOException {
    SimulatedPlc plc = new SimulatedPlc(pki);
    plc.tag("Kettle.BatchID").set(batchId);
    plc.tag("Kettle.State").set("Running");
    plc.tag("Kettle.Level").set(0.5);
    return plc.start();
  }
}

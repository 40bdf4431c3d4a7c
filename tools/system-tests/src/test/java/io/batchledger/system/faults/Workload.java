package io.batchledger.system.faults;

import io.batchledger.node.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Batches that run side by side, as uploads in the order of time. The same for every fault. */
final class Workload {
  static final boolean LONG = System.getProperty("faults", "").equals("long");
  static final String PREFIX = "fault-";
  static final int BATCHES = LONG ? 24 : 6;
  static final int UPLOADS = LONG ? 60 : 12;

  private static final int SECONDS_PER_UPLOAD = LONG ? 100 : 50;

  private Workload() {}

  static String upload(int number) {
    Random random = new Random(number);
    StringBuilder lines = new StringBuilder();
    int from = 10 + number * SECONDS_PER_UPLOAD;
    for (int b = 0; b < BATCHES; b++) {
      String batch = PREFIX + b;
      String unit = batch + "-unit";
      if (number == 0) {
        lines
            .append(Lines.state(batch, 0, "Running"))
            .append(
                Lines.line(
                    "kind",
                    "event",
                    "batchId",
                    batch,
                    "id",
                    "a",
                    "time",
                    Lines.time(1),
                    "type",
                    "Equipment",
                    "subType",
                    "Allocation",
                    "equipmentId",
                    unit));
      }
      List<Object> points = new ArrayList<>();
      for (int second = from; second < from + SECONDS_PER_UPLOAD; second++) {
        lines.append(
            Lines.line(
                "kind",
                "event",
                "batchId",
                batch,
                "id",
                "e" + second,
                "time",
                Lines.time(second),
                "type",
                "Message",
                "message",
                "step " + random.nextInt()));
        points.add(List.of(Lines.time(second), random.nextInt(1000) / 10.0));
      }
      lines.append(
          Lines.line("kind", "series", "equipmentId", unit, "tag", "TT-1", "points", points));
      lines.append(
          Lines.line(
              "kind",
              "result",
              "batchId",
              batch,
              "id",
              "r" + number,
              "time",
              Lines.time(from),
              "sampleId",
              "S" + number / 3,
              "test",
              "Assay " + number,
              "value",
              "99.10"));
      if (number == UPLOADS - 1) {
        lines.append(Lines.state(batch, from + SECONDS_PER_UPLOAD, "Complete"));
      }
    }
    return lines.toString();
  }
}

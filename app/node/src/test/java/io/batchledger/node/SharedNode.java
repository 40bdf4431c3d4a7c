package io.batchledger.node;

import io.batchledger.assembler.runtime.Policy;
import io.batchledger.publish.Sealing;
import java.io.IOException;

/** One node for all tests of this process. Give your batches IDs of their own. */
public final class SharedNode {
  private static Node started;

  private SharedNode() {}

  /** It closes when the process ends. */
  public static synchronized Node get() throws IOException {
    if (started == null) {
      Policy usual = Policy.DEFAULT;
      // Timers run, but are too slow to cut a version that a test did not ask for.
      Policy patient =
          new Policy(usual.running(), usual.running(), usual.running(), usual.unclaimed(), true);
      NodeSettings settings = NodeSettings.embedded(null).withPolicy(patient).withParallelism(3, 1);
      Parts kafka = new Parts();
      Node node = Node.start(settings.withKafka(TestKafka.open(kafka)));
      started = kafka.add(node);
      started.catchUp(Sealing.NONE);
    }
    return started;
  }
}

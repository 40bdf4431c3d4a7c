package io.batchledger.opcua.spool;

import io.batchledger.avro.Input;
import java.io.IOException;
import java.util.List;

/** Where the collector's inputs go. */
public interface Destination {
  /**
   * Returns once all are stored. After a failure, whose message is for users, all are sent again.
   */
  void deliver(List<Input> inputs) throws IOException;
}

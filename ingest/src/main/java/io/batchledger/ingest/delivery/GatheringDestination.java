package io.batchledger.ingest.delivery;

import io.batchledger.avro.Input;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A destination that holds inputs in memory, and takes them all at once when it is flushed. */
public abstract class GatheringDestination implements Destination {
  private List<Input> gathered = new ArrayList<>();

  /** Returns once all are stored. The message of a failure is for users. */
  protected abstract void deliver(List<Input> inputs, boolean seal) throws IOException;

  @Override
  public final void accept(Input input) {
    gathered.add(input);
  }

  @Override
  public final void flush(boolean seal) {
    List<Input> inputs = gathered;
    gathered = new ArrayList<>();
    try {
      deliver(inputs, seal);
    } catch (IOException e) {
      throw new DeliveryException(e, true);
    }
  }
}

package io.batchledger.ingest.delivery;

import io.batchledger.avro.Input;
import java.util.function.Consumer;

/**
 * Where files and live sources send their inputs. Each method may throw {@link DeliveryException},
 * which drops whatever was not flushed.
 */
public interface Destination extends Consumer<Input>, AutoCloseable {
  /**
   * Returns once all that was accepted is stored.
   *
   * @param seal whether to wait further, until it is in a sealed version, in the catalog, or
   *     waiting for its batch
   */
  void flush(boolean seal);

  /** Whether the other side has rejected an input that passed the checks here. */
  default boolean hasRejected() {
    return false;
  }

  @Override
  default void close() {}
}

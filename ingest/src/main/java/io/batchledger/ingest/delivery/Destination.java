package io.batchledger.ingest.delivery;

import io.batchledger.avro.Input;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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

  /**
   * What tells this ledger from any other, and from one that was restored from its backup. Null if
   * nothing does, so that no delivery may be remembered.
   */
  default @Nullable String ledgerId() {
    return null;
  }

  /** Whether the other side has rejected an input that passed the checks here. */
  default boolean hasRejected() {
    return false;
  }

  @Override
  default void close() {}
}

package io.batchledger.assembler.store;

/**
 * An encoded message that the assembler gives out.
 *
 * @param partition {@link #BY_KEY} to let the key choose it
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Outgoing(Topic topic, String key, int partition, byte[] value) {
  public static final int BY_KEY = -1;

  /** The topics that the assembler writes. */
  public enum Topic {
    ROUTED,
    LEDGER,
    OUTBOX,
    REJECTED
  }
}

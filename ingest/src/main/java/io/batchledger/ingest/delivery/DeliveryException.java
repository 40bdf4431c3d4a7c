package io.batchledger.ingest.delivery;

/** Inputs did not reach their destination. Sending them all again is safe. */
public final class DeliveryException extends RuntimeException {
  private final boolean passing;

  public DeliveryException(Exception cause, boolean passing) {
    super(cause.getMessage(), cause);
    this.passing = passing;
  }

  /** Whether a later try may succeed. */
  public boolean isPassing() {
    return passing;
  }
}

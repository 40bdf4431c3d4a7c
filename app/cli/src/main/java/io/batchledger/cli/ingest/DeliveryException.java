package io.batchledger.cli.ingest;

/** Inputs did not reach their destination. Sending them all again is safe. */
final class DeliveryException extends RuntimeException {
  private final boolean passing;

  DeliveryException(Exception cause, boolean passing) {
    super(cause.getMessage(), cause);
    this.passing = passing;
  }

  /** Whether a later try may succeed. */
  boolean isPassing() {
    return passing;
  }
}

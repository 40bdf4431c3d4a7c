package io.batchledger.publish;

/** The inputs are stored, but wait for a retry of what is parked. Sending again does not help. */
public final class ParkedException extends ClusterException {
  ParkedException(String message) {
    super(message, null);
  }
}

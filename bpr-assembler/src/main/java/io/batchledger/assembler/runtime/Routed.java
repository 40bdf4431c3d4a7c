package io.batchledger.assembler.runtime;

import io.batchledger.input.Route;

/**
 * An encoded message, and the {@link Route} that takes it.
 *
 * @param offset its place in its partition of the routed topic; -1 before it has one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Routed(String route, byte[] message, long offset) {
  public Routed(String route, byte[] message) {
    this(route, message, -1);
  }
}

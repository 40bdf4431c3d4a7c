package io.batchledger.assembler.runtime;

import io.batchledger.input.Route;

/** An encoded message, and the {@link Route} that takes it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Routed(String route, byte[] message) {}

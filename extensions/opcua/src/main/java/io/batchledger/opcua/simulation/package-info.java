/** A control system on loopback, for tests and benchmarks. */
@NullMarked
package io.batchledger.opcua.simulation;

import org.jspecify.annotations.NullMarked;

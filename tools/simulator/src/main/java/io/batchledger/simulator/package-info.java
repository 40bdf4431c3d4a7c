/** Runs the simulated plant's batches through a ledger. */
@NullMarked
package io.batchledger.simulator;

import org.jspecify.annotations.NullMarked;

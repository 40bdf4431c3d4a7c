/** What the ledger could not take: messages that were set aside, and records that are parked. */
@NullMarked
package io.batchledger.server.incident;

import org.jspecify.annotations.NullMarked;

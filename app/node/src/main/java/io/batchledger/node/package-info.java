/** A running ledger: the broker, the topology, the archive and the keys. */
@NullMarked
package io.batchledger.node;

import org.jspecify.annotations.NullMarked;

/** A running BatchLedger: broker, topology, archive and keys, wired together in a data folder. */
@NullMarked
package io.batchledger.cli.node;

import org.jspecify.annotations.NullMarked;

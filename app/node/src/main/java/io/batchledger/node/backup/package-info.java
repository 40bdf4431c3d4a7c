/** Backup, restore, and rebuilding the archive from the ledger. */
@NullMarked
package io.batchledger.node.backup;

import org.jspecify.annotations.NullMarked;

/** Transactions in files that only a running node can carry out. */
@NullMarked
package io.batchledger.cli.transaction;

import org.jspecify.annotations.NullMarked;

/** The commands that work on files alone: verify, diff, proof, convert and validate. */
@NullMarked
package io.batchledger.cli.offline;

import org.jspecify.annotations.NullMarked;

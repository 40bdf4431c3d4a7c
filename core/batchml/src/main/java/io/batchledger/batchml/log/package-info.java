/** The formats of the log over all versions: leaves, checkpoints and proofs. */
@NullMarked
package io.batchledger.batchml.log;

import org.jspecify.annotations.NullMarked;

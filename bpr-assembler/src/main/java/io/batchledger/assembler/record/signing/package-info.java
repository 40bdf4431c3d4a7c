/** Seals, signatures and the other review actions, and the keys that seal. */
@NullMarked
package io.batchledger.assembler.record.signing;

import org.jspecify.annotations.NullMarked;

/** Turns what servers report into inputs, and records what was missed. */
@NullMarked
package io.batchledger.opcua.collect;

import org.jspecify.annotations.NullMarked;

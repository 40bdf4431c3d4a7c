/** The envelopes of ISA-95.05 transactions, and their wildcards. */
@NullMarked
package io.batchledger.batchml.transaction;

import org.jspecify.annotations.NullMarked;

/** The entries of a record, their revisions, and what its events say of runs and equipment. */
@NullMarked
package io.batchledger.assembler.record.entries;

import org.jspecify.annotations.NullMarked;

/** Checks that know no vendor, and try to refute how a reader proposes to read a table. */
@NullMarked
package io.batchledger.ingest.check;

import org.jspecify.annotations.NullMarked;

/** A record's next version while it is being put together, from entries, series and context. */
@NullMarked
package io.batchledger.assembler.record.draft;

import org.jspecify.annotations.NullMarked;

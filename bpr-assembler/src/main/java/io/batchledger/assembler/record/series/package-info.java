/** A record's readings, and how they are cut into DataSet entries. */
@NullMarked
package io.batchledger.assembler.record.series;

import org.jspecify.annotations.NullMarked;

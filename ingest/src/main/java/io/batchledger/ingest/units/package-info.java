/** Batches from a unit's batch, state and phase tags, for files and live sources alike. */
@NullMarked
package io.batchledger.ingest.units;

import org.jspecify.annotations.NullMarked;

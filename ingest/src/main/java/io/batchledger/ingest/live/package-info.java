/**
 * The collector: its file, its data folder, and what every live source shares, whatever its
 * protocol.
 */
@NullMarked
package io.batchledger.ingest.live;

import org.jspecify.annotations.NullMarked;

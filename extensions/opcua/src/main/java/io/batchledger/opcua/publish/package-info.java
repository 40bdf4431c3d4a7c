/** The read-only server that shows the catalog, current batches and recent records. */
@NullMarked
package io.batchledger.opcua.publish;

import org.jspecify.annotations.NullMarked;

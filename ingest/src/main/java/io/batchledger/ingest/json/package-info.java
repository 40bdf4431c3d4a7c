/** Files of inputs in their JSON form. */
@NullMarked
package io.batchledger.ingest.json;

import org.jspecify.annotations.NullMarked;

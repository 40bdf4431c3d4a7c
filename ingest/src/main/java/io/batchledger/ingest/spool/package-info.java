/** Keeps inputs on disk until Kafka or the server has them. */
@NullMarked
package io.batchledger.ingest.spool;

import org.jspecify.annotations.NullMarked;

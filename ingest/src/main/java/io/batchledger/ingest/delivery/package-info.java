/** Where inputs go: a server, Kafka, or a dry run. */
@NullMarked
package io.batchledger.ingest.delivery;

import org.jspecify.annotations.NullMarked;

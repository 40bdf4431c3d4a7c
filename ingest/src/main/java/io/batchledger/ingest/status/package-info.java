/** What collectors and watchers tell the server of their sources, so that silence is noticed. */
@NullMarked
package io.batchledger.ingest.status;

import org.jspecify.annotations.NullMarked;

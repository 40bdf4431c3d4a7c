/**
 * How the live sources are doing, by their collectors' and watchers' reports, and what that means
 * for a record.
 */
@NullMarked
package io.batchledger.server.sources;

import org.jspecify.annotations.NullMarked;

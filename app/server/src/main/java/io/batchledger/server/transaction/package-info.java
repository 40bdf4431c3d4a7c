/** B2MML transactions on records and on the catalog. */
@NullMarked
package io.batchledger.server.transaction;

import org.jspecify.annotations.NullMarked;

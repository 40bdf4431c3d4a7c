/** What batch lists and schedules ask of one batch. */
@NullMarked
package io.batchledger.catalog.order;

import org.jspecify.annotations.NullMarked;

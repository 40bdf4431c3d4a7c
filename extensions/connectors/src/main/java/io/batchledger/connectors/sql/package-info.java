/** A query with a cursor as a live source, for historians, LIMS and batch archives. */
@NullMarked
package io.batchledger.connectors.sql;

import org.jspecify.annotations.NullMarked;

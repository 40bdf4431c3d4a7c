package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How a reader takes rows of readings to follow each other.
 *
 * @param series the same for rows whose readings go into the same series
 * @param time comparable between rows, in any unit; null for a row that has none
 */
public record Timeline(Function<Row, String> series, Function<Row, @Nullable Long> time) {}

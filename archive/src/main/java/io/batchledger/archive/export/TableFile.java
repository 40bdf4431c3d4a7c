package io.batchledger.archive.export;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file that takes the rows of one table. */
interface TableFile extends Closeable {
  /** The values are those of the table's columns, in order. */
  void write(String recordId, List<@Nullable Object> values) throws IOException;
}

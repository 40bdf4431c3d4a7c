package io.batchledger.ingest.table;

import io.batchledger.ingest.grid.Row;
import io.batchledger.input.BadInputException;

/** Turns the rows of one table into inputs. */
public interface RowReader {
  /** Reads a row that is not spoilt, or throws {@link BadInputException} to have it rejected. */
  void read(Row row);

  /**
   * Is told of a spoilt row, which is then rejected. Returns true if it needs no rejection, as a
   * known footer does not.
   */
  default boolean excuses(Row row) {
    return false;
  }

  /** Sends what is held back. */
  default void finish() {}
}

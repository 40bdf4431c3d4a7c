package io.batchledger.ingest.grid;

import java.io.IOException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Rows of cells that can be gone through any number of times. */
public interface Grid {
  /** Gives each row that is not empty to the visitor, until that returns false. */
  void scan(Predicate<Row> visitor) throws IOException;

  /** The sheet's name, in a workbook. */
  default String sheet() {
    return "";
  }

  /**
   * What divides the cells of delimited text. Other grids have none, and no cell of theirs can
   * slip.
   */
  default @Nullable Character separator() {
    return null;
  }

  /** The last line on which a further table could start. */
  default long lastPossibleHeader() {
    return Long.MAX_VALUE;
  }

  /** The same rows, for a writer that is known to put no quotes around cells. */
  default Grid unquoted() {
    return this;
  }
}

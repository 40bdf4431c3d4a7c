/** Records as flat tables, in CSV or Parquet. */
@NullMarked
package io.batchledger.archive.export;

import org.jspecify.annotations.NullMarked;

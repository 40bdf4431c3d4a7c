/** Product specifications from YAML, a table or a workbook. */
@NullMarked
package io.batchledger.ingest.specification;

import org.jspecify.annotations.NullMarked;

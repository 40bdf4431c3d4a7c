/** Trends, timelines and charts, laid out once for the pages and for the printed record. */
@NullMarked
package io.batchledger.server.drawing;

import org.jspecify.annotations.NullMarked;

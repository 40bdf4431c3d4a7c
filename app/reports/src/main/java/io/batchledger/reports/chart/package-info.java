/**
 * Trends, timelines, recipes and genealogy, laid out once for the pages and for the printed record.
 */
@NullMarked
package io.batchledger.reports.chart;

import org.jspecify.annotations.NullMarked;

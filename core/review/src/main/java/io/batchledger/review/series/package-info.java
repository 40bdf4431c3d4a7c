/** Readings: excursions, gaps, quality, and trends. */
@NullMarked
package io.batchledger.review.series;

import org.jspecify.annotations.NullMarked;

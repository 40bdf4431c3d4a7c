/** Plan against actual, as figures and as a picture. */
@NullMarked
package io.batchledger.scheduling.chart;

import org.jspecify.annotations.NullMarked;

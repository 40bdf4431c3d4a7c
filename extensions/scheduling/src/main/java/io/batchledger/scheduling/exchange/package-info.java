/** Orders and performance in; a schedule and better durations out. */
@NullMarked
package io.batchledger.scheduling.exchange;

import org.jspecify.annotations.NullMarked;

/**
 * A scheduling problem and its answer, with no XML and no solver. Times are seconds from the
 * schedule's start.
 */
@NullMarked
package io.batchledger.scheduling.problem;

import org.jspecify.annotations.NullMarked;

/** Judges a plan by plain arithmetic. It shares no code with the solver. */
@NullMarked
package io.batchledger.scheduling.check;

import org.jspecify.annotations.NullMarked;

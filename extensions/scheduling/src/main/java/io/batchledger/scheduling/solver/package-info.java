/** Finds the best plan for a problem with OR-Tools CP-SAT. */
@NullMarked
package io.batchledger.scheduling.solver;

import org.jspecify.annotations.NullMarked;

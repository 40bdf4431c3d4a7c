/** {@code bpr schedule}, and the solver's benchmarks. */
@NullMarked
package io.batchledger.cli.schedule;

import org.jspecify.annotations.NullMarked;
